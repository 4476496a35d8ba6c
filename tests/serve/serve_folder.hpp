#pragma once

#include <gtest/gtest.h>

#include "core/base/text.hpp"
#include "tests/support/scratch.hpp"

namespace lcdtwin::test {

/// A 16x2 screen as `run` prints it.
inline std::string printed_16x2(std::string top, std::string bottom = "") {
  top.resize(16, ' ');
  bottom.resize(16, ' ');
  return concat('|', top, "|\n|", bottom, "|\n");
}

class ServeFolder : public testing::Test, public Scratch {
 protected:
  /// A shell in which `await COMMAND` waits for a condition, and $clients is the folder of client programs.
  [[nodiscard]] Outcome sh(std::string_view commands) const {
    constexpr std::string_view prelude = R"sh(
      await() {
        local limit=$((SECONDS + 60))
        until "$@"; do ((SECONDS < limit)) || { echo "gave up on: $*" >&2; return 1; }; sleep 0.02; done
      }
      gone() { ! grep -qs '^State:.[^Z]' "/proc/$1/status"; }
      export -f await
    )sh";
    return shell(concat("export clients='", source_path("tests/serve/clients").string(), "'\n", prelude, commands));
  }
};

}  // namespace lcdtwin::test
