#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/base/text.hpp"
#include "core/findings/finding_log.hpp"

namespace lcdtwin {

/// Names a run of EEPROM cells, for files, findings and the desktop app.
struct Setting {
  std::string_view name;  ///< Lower case, such as "baud rate".
  int cell;
  int length = 1;
  /// A one-byte value in the user's terms, if its number does not say enough.
  std::string (*show)(std::uint8_t) = nullptr;
};

inline bool is_erased(std::span<const std::uint8_t> cells) {
  return std::ranges::count(cells, 0xFF) == std::ssize(cells);
}
inline std::string show_hex(std::uint8_t value) { return concat("0x", hex(value)); }
inline std::string show_switch(std::uint8_t value) { return value != 0 ? "on" : "off"; }

/// Settings that outlast power. It notices changes, and cells that are being worn out.
class Eeprom {
 public:
  /// Erased, so every cell is FF. The layout must outlive it.
  Eeprom(std::size_t size, std::span<const Setting> layout);

  std::uint8_t operator[](int cell) const { return cells_[cell]; }
  /// As the factory or a programmer would: at once and unobserved.
  void program(int cell, std::uint8_t value) { cells_[cell] = value; }
  /// Throws Error if the image has the wrong size.
  void load(const Bytes& image);
  /// As the firmware does. Unless the input is `timed`, nothing is known of how fast a cell wears.
  void write(int cell, std::uint8_t value, Stamp stamp, bool timed, FindingLog& log);

  [[nodiscard]] const Bytes& image() const { return cells_; }
  [[nodiscard]] std::span<const Setting> layout() const { return layout_; }
  /// A setting's value for people: "19200 baud", "30", or the first of its bytes in hex.
  [[nodiscard]] std::string show(const Setting& setting) const;

 private:
  struct Wear {
    int cell;
    Nanos first, last;
    Nanos longest_pause{};
    std::int64_t writes = 0;
    std::int64_t needless_writes = 0;
  };

  [[nodiscard]] Setting setting_at(int cell) const;
  void count_wear(int cell, bool changed, Stamp stamp, bool timed, FindingLog& log);

  Bytes cells_;
  std::span<const Setting> layout_;
  std::vector<Wear> wear_;
  Stamp last_change_{long_ago};
};

}  // namespace lcdtwin
