// A bench that is driven by script text, so that a test reads like the fact that it checks.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/device/bench.hpp"

namespace lcdtwin::test {

using Rows = std::vector<std::string>;

class Rig {
 public:
  /// Device options, as on the command line.
  explicit Rig(std::string_view options);

  /// Runs script lines and then lets the device settle.
  Rig& run(std::string_view script);
  /// The same, but stops at the end of the last statement.
  Rig& run_unsettled(std::string_view script);

  /// What the glass shows, without trailing blanks or trailing blank rows.
  [[nodiscard]] Rows rows() const;
  /// The codes behind it, trimmed alike, with {XX} for those outside 20 to 7A.
  [[nodiscard]] Rows codes() const;
  /// The dot rows of one cell, in hex.
  [[nodiscard]] std::string dots(int row, int col) const;
  /// The ids of the findings of at least that level.
  [[nodiscard]] std::vector<std::string> findings(Level least = Level::warning) const;
  /// The message and fix of that finding, or nothing.
  [[nodiscard]] std::string explanation(std::string_view id) const;
  [[nodiscard]] std::string reads() const { return hex(bench.reads()); }
  /// Since the last call, in hex.
  std::string replies() { return hex(bench.device().take_replies()); }
  [[nodiscard]] Screen screen() const { return bench.device().screen(); }
  [[nodiscard]] const Hd44780& chip(int index = 0) const { return bench.device().module().chip(index); }

  Bench bench;
};

/// Everything that can be observed of a device, as text, for tests that two devices agree.
std::string fingerprint(const Device& device);

}  // namespace lcdtwin::test
