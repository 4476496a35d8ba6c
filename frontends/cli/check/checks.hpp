// What decides whether a run passes.
#pragma once

#include <string>
#include <vector>

#include "core/device/bench.hpp"
#include "frontends/cli/arguments.hpp"
#include "frontends/formats/input.hpp"

namespace lcdtwin {

OptionGroup check_option_group();

class Checks {
 public:
  Checks(const Arguments& arguments, const Bench& bench, PlaceNamer places);

  /// Less those that --allow silences.
  [[nodiscard]] std::vector<Finding> findings(const Device& device) const;
  /// At the end of the run. Prints why it failed, if it did.
  [[nodiscard]] bool judge(const Bench& bench) const;

 private:
  PlaceNamer places_;
  bool strict_;
  std::vector<std::string> allowed_;
};

}  // namespace lcdtwin
