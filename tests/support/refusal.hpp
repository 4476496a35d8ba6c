#pragma once

#include <lcdtwin/types.hpp>
#include <string>

namespace lcdtwin::test {

/// The message of the Error that the action throws.
std::string refusal_of(const auto& action) {
  try {
    action();
  } catch (const Error& error) {
    return error.what();
  }
  return "no error";
}

}  // namespace lcdtwin::test
