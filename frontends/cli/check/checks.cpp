#include "frontends/cli/check/checks.hpp"

#include <algorithm>
#include <utility>

namespace lcdtwin {

OptionGroup check_option_group() {
  return {"Checks",
          {{"strict", "", "Fail on any finding of level error or warning"},
           {"allow", "ID", "Silence one kind of finding; see 'lcdtwin list findings'", true}}};
}

Checks::Checks(const Arguments& arguments, const Bench& /*bench*/, PlaceNamer places)
    : places_{std::move(places)}, strict_{arguments.has("strict")} {
  for (const std::string& ids : arguments.values("allow")) {
    for (const std::string_view id : split(ids, ",")) allowed_.emplace_back(find_finding_kind(id).name);
  }
}

std::vector<Finding> Checks::findings(const Device& device) const {
  std::vector<Finding> findings = device.findings();
  std::erase_if(findings, [&](const Finding& finding) { return std::ranges::count(allowed_, finding.id) > 0; });
  return findings;
}

bool Checks::judge(const Bench& bench) const {
  const auto faults = std::ranges::count_if(findings(bench.device()),
                                            [](const Finding& finding) { return finding.level > Level::note; });
  if (strict_ && faults > 0)
    print_error(concat("failed: --strict, with ", plural(faults, "finding"), " above a note\n"));
  return !strict_ || faults == 0;
}

}  // namespace lcdtwin
