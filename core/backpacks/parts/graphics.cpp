#include "core/backpacks/parts/graphics.hpp"

namespace lcdtwin {

namespace {

// The slot of a big digit's piece is the sum of its strokes, less one; the last is a solid block.
constexpr int top_stroke = 1;
constexpr int bottom_stroke = 2;
constexpr int solid_slot = 3;
constexpr int stroke_rows = 2;

/// Clockwise from the top, then the middle.
enum Segment : std::uint8_t { top, upper_right, lower_right, bottom, lower_left, upper_left, middle };
constexpr std::array<std::uint8_t, 10> digit_segments{0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F, 0x6F};

}  // namespace

GlyphRows BarPiece::rows() const {
  const int rightmost = 1 << (glyph_width - left - width);
  const int leftmost = rightmost << (width - 1);
  const int solid = (leftmost << 1) - rightmost;
  const int first = glyph_rows - height;
  GlyphRows dots{};
  for (int row = first; row < glyph_rows; ++row) {
    const bool edge = row == first || row == glyph_rows - 1;
    dots[row] = static_cast<std::uint8_t>(hollow && !edge ? leftmost | rightmost : solid);
  }
  return dots;
}

GlyphRows BigDigits::piece(int slot) {
  GlyphRows dots = BarPiece{}.rows();
  if (slot == solid_slot) return dots;
  const int strokes = slot + 1;
  const int gap_from = (strokes & top_stroke) != 0 ? stroke_rows : 0;
  const int gap_to = glyph_rows - ((strokes & bottom_stroke) != 0 ? stroke_rows : 0);
  std::fill(dots.begin() + gap_from, dots.begin() + gap_to, 0);
  return dots;
}

std::uint8_t BigDigits::code(int digit, Place cell, int height) {
  const auto lit = [digit](Segment segment) { return (digit_segments[digit] >> segment & 1) != 0; };
  const bool upper = cell.row < height / 2;
  if (cell.col == 0 && lit(upper ? upper_left : lower_left)) return solid_slot;
  if (cell.col == width - 1 && lit(upper ? upper_right : lower_right)) return solid_slot;

  int strokes = 0;
  if (cell.row == 0 && lit(top)) strokes |= top_stroke;
  if (cell.row == height / 2 - 1 && lit(middle)) strokes |= bottom_stroke;
  if (cell.row == height - 1 && lit(bottom)) strokes |= bottom_stroke;
  return strokes == 0 ? ' ' : static_cast<std::uint8_t>(strokes - 1);
}

}  // namespace lcdtwin
