// One target for each parser, each backpack and the pins. Refusing an input with Error is fine; any other exception,
// a crash or a hang is a fault.
#pragma once

#include <functional>
#include <span>
#include <string>
#include <string_view>

namespace lcdtwin::fuzz {

struct Target {
  std::string_view name;
  std::string_view inputs;  ///< Its folder in tests/fuzz/inputs/: seeds, and inputs that once found a fault.
  std::function<void(const std::string&)> run;
};

std::span<const Target> targets();

}  // namespace lcdtwin::fuzz
