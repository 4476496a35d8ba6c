#pragma once

#include <gmock/gmock.h>

#include <string_view>

#include "core/base/text.hpp"
#include "tests/support/scratch.hpp"

namespace lcdtwin::test {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

/// A bare 16x2 that is ready for text. A script's own statements then start on line 3.
inline constexpr std::string_view bare_start = "device --backpack none\ninit\n";
/// Waits 2 ms after Clear, which is enough at 270 kHz but not at 190 kHz. It ends on line 6.
inline constexpr std::string_view hasty_clear = "command 01\ngap 500us\nwait 1500us\ndata \"ABC\"\n";

class Checking : public testing::Test {
 protected:
  /// Runs the script as t.lcd.
  Outcome run(std::string_view script, std::string_view options = "") {
    folder.write("t.lcd", script);
    return folder.shell(concat("lcdtwin run t.lcd ", options));
  }
  Outcome run_bare(std::string_view script, std::string_view options = "") {
    return run(concat(bare_start, script), options);
  }

  Scratch folder;
};

/// Of an Outcome: its exit status, and a part of its standard error.
MATCHER_P2(Ends, status, words, "") {
  *result_listener << "status " << arg.status << ", standard error:\n" << arg.err;
  return arg.status == status && arg.err.find(words) != std::string::npos;
}
inline auto Passes() { return Ends(0, ""); }

}  // namespace lcdtwin::test
