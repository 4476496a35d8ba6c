#include "frontends/cli/session.hpp"

#include <utility>

#include "core/base/limits.hpp"
#include "frontends/cli/check/checks.hpp"
#include "frontends/cli/outputs.hpp"
#include "frontends/formats/result_json.hpp"
#include "frontends/formats/setup.hpp"

namespace lcdtwin {
namespace {

Config traced_config(const Options& options, const Arguments& arguments) {
  Config config = load_config(options);
  config.tracing = Outputs::tracing(arguments);
  return config;
}

}  // namespace

std::vector<OptionGroup> result_option_groups() {
  const OptionGroup result{"Result",
                           {{"json", "", "Print the result as one JSON object"},
                            {"dots", "", "Add every dot of the panel"},
                            {"no-settle", "", "Look right after the last input, without waiting for queued work"}}};
  return {result, output_option_group(), check_option_group()};
}

Session::Session(const Arguments& arguments, Options device, PlaceNamer places)
    : arguments_{arguments},
      options_{std::move(device)},
      places_{std::move(places)},
      bench_{traced_config(options_, arguments)},
      checks_{std::make_unique<Checks>(arguments, bench_, places_)},
      outputs_{std::make_unique<Outputs>(arguments, bench_.device(), places_)} {}

Session::~Session() = default;

Bytes Session::execute(const Statement& statement) {
  try {
    bench_.execute(statement);
  } catch (const Error& error) {
    throw Error{at_place(places_, statement.origin, error.what())};
  }
  return collect();
}

void Session::check(const ExpectLine& line) {
  throw Error{at_place(places_, line.origin, "this build has no expectations")};
}

Bytes Session::collect() {
  if (const Trace trace = bench_.device().take_trace(); !trace.empty()) outputs_->take(trace);
  Bytes fresh = bench_.device().take_replies();
  if (replies_.size() < limits::outputs_kept) replies_.insert(replies_.end(), fresh.begin(), fresh.end());
  return fresh;
}

std::vector<Finding> Session::findings() const { return checks_->findings(bench_.device()); }

std::string Session::result() const {
  if (arguments_.has("json")) return result_json({bench_, replies_, findings(), places_}, arguments_.has("dots"));
  const Screen screen = bench_.device().screen();
  std::string text = screen.text();
  if (arguments_.has("dots")) {
    for (const std::string& row : screen.dot_rows()) text += row + '\n';
  }
  return text;
}

int Session::finish() {
  if (!arguments_.has("no-settle")) bench_.device().settle();
  collect();
  // Settings come first, so that a closed pipe does not lose them.
  save_eeprom(options_, bench_.device());
  outputs_->finish(bench_.device());
  print(result());
  flush_output();
  for (const Finding& finding : findings()) print_error(show_finding(finding, place_of(places_, finding.origin)));
  return checks_->judge(bench_) ? exit_status::fine : exit_status::check_failed;
}

}  // namespace lcdtwin
