// What the glass shows at one instant.
#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/chip/rom.hpp"
#include "core/panel/panel.hpp"

namespace lcdtwin {

struct Rgb {
  std::uint8_t r = 255, g = 255, b = 255;
  bool operator==(const Rgb&) const = default;
};

/// What a backpack does to the look of the glass.
struct Lighting {
  double backlight = 1;       ///< 0 to 1, averaged over any PWM.
  std::optional<Rgb> colour;  ///< Of an RGB backlight, scaled so that its strongest part is 255.
  double contrast = 0.5;      ///< 0 to 1, higher is darker; 0.5 is right for the glass.
  bool operator==(const Lighting&) const = default;
};

struct Cell {
  Glyph dots{};              ///< As driven now, cursor and blink included. Rows beyond the glass are 0.
  std::uint8_t code = ' ';   ///< In DDRAM behind the cell, whether or not it is shown.
  std::uint8_t ddram = 0;    ///< Index of that DDRAM cell in its controller.
  bool shown = false;        ///< The display is on, and this cell's line is scanned.
  std::uint8_t duty = 16;    ///< Commons in the controller's scan: 8, 11 or 16. Fewer make every dot darker.
  std::uint8_t scanned = 8;  ///< How many of the cell's dot rows, from the top, are on scanned commons.
  bool operator==(const Cell&) const = default;
};

struct Cursor {
  std::optional<Place> place;  ///< None when off the glass or in CGRAM.
  bool underline = false;
  bool blink = false;
  bool operator==(const Cursor&) const = default;
};

struct Screen {
  const Panel* panel = nullptr;
  std::shared_ptr<const Rom> rom;
  std::vector<Cell> cells;  ///< Row by row.
  Cursor cursor;
  Lighting lighting;

  [[nodiscard]] const Cell& at(int row, int col) const { return cells[row * panel->cols + col]; }
  void set_dots(std::span<const Glyph> dots) {
    for (std::size_t cell = 0; cell < dots.size(); ++cell) cells[cell].dots = dots[cell];
  }
  [[nodiscard]] bool dot(int x, int y) const;  ///< Over the whole panel, five dots a cell with no gaps.
  [[nodiscard]] char32_t character(int row, int col) const;
  [[nodiscard]] std::vector<std::string> rows() const;      ///< UTF-8, one character a cell.
  [[nodiscard]] std::vector<std::string> dot_rows() const;  ///< '#' and '.'
  [[nodiscard]] std::string text() const;                   ///< Each row between bars, on a line of its own.
  bool operator==(const Screen&) const = default;
};

/// Fills in the dots of the cells that one controller drives, which start as blank.
void scan_dots(const Hd44780& chip, int controller, const Panel& panel, const Rom& rom, Nanos now,
               std::span<Glyph> dots);
/// Fills in all else about those cells, and returns the controller's cursor.
Cursor scan_codes(const Hd44780& chip, int controller, Screen& screen);

}  // namespace lcdtwin
