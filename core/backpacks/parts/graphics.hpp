// Bar graphs and big digits, which backpacks build from custom glyphs. No maker publishes the dots: they are modelled.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>

#include "core/backpacks/parts/grid.hpp"

namespace lcdtwin {

using GlyphRows = std::array<std::uint8_t, glyph_rows>;

/// A rectangle of dots that stands on the bottom of its cell.
struct BarPiece {
  int width = glyph_width;
  int height = glyph_rows;
  int left = 0;         ///< Blank columns before it.
  bool hollow = false;  ///< Only its outline.

  [[nodiscard]] GlyphRows rows() const;
};

/// How many of a bar's steps fall into its `index`th cell.
constexpr int steps_in_cell(int steps, int index, int steps_per_cell) {
  return std::clamp(steps - index * steps_per_cell, 0, steps_per_cell);
}

/// Seven-segment digits, three cells wide and as high as the screen.
struct BigDigits {
  static constexpr int width = 3;
  static constexpr int pieces = 4;

  /// What to load into slots 0 to `pieces` - 1.
  static GlyphRows piece(int slot);
  /// The code for one cell of a digit that is an even number of rows high.
  static std::uint8_t code(int digit, Place cell, int height);
};

}  // namespace lcdtwin
