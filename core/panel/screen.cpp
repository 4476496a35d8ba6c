#include "core/panel/screen.hpp"

#include <algorithm>
#include <bit>

#include "core/base/text.hpp"

namespace lcdtwin {
namespace {

constexpr std::uint8_t all_dots = 0x1F;
constexpr int short_rows = 8;
constexpr int tall_rows = 11;

/// A glyph, eight rows at a time.
using Words = std::array<std::uint64_t, 2>;

Words solid_rows(int from, int to) {
  Glyph glyph{};
  std::fill(glyph.begin() + from, glyph.begin() + to, all_dots);
  return std::bit_cast<Words>(glyph);
}

/// The controller's side of the scan: the dots that it puts out for each DDRAM cell.
class CharacterGenerator {
 public:
  CharacterGenerator(const Hd44780& chip, const Rom& rom, Nanos now)
      : chip_{chip},
        rom_{rom},
        rows_{chip.registers().tall_font() ? tall_rows : short_rows},
        font_mask_{solid_rows(0, rows_)} {
    const Registers& registers = chip.registers();
    // With the address counter in CGRAM the cursor still shows, at the DDRAM address of the same number.
    cursor_cell_ = registers.cgram ? registers.cell_at(registers.position) : registers.position;
    if (registers.underline) cursor_ = solid_rows(rows_ - 1, rows_);
    if (registers.blink && chip.blink_phase(now)) cursor_ = font_mask_;
  }

  [[nodiscard]] Glyph dots(int cell) const {
    const std::uint8_t code = chip_.ddram()[cell];
    const auto rows = std::bit_cast<Words>(code < first_rom_code ? custom(code) : rom_.glyphs[code]);
    const Words cursor = cell == cursor_cell_ ? cursor_ : Words{};
    return std::bit_cast<Glyph>(Words{(rows[0] & font_mask_[0]) | cursor[0], (rows[1] & font_mask_[1]) | cursor[1]});
  }

 private:
  [[nodiscard]] Glyph custom(std::uint8_t code) const {
    Glyph glyph{};
    std::copy_n(&chip_.cgram()[cgram_block(code, chip_.registers()) * std::size_t{8}], rows_, glyph.begin());
    return glyph;
  }

  const Hd44780& chip_;
  const Rom& rom_;
  int rows_;
  Words font_mask_;
  Words cursor_{};
  int cursor_cell_;
};

/// Commons 9 to 11 carry the tall font's last rows in one-line mode, and the second line's first rows in two-line
/// mode. Glass that was made for the other use shows them all the same.
void scan_mismatched_commons(const Strip& strip, const Registers& registers, const CharacterGenerator& generator,
                             int dot_rows, std::span<Glyph> cells) {
  const bool tall_on_short_glass = registers.tall_font() && dot_rows == short_rows;
  const bool two_lines_on_tall_glass = registers.two_lines && dot_rows == tall_rows;
  if (!tall_on_short_glass && !two_lines_on_tall_glass) return;
  constexpr int extra_rows = tall_rows - short_rows;
  Strip other_line = strip;
  other_line.line = 1 - strip.line;
  for (int index = 0; index < strip.length; ++index) {
    Glyph& dots = cells[index];
    const Glyph other = generator.dots(other_line.cell(index, registers));
    if (two_lines_on_tall_glass) {
      std::copy_n(other.begin(), extra_rows, &dots[short_rows]);
    } else if (strip.line == 1) {
      std::copy_n(&other[short_rows], extra_rows, dots.begin());
    } else {
      std::fill_n(&dots[short_rows], extra_rows, 0);
    }
  }
}

int commons_in_scan(const Registers& registers) {
  if (registers.two_lines) return 2 * short_rows;
  return registers.font_bit ? tall_rows : short_rows;
}

}  // namespace

void scan_dots(const Hd44780& chip, int controller, const Panel& panel, const Rom& rom, Nanos now,
               std::span<Glyph> dots) {
  const Registers registers = chip.registers();
  if (!registers.display) return;
  const CharacterGenerator generator{chip, rom, now};
  for (const Strip& strip : panel.strips()) {
    if (strip.controller != controller) continue;
    const std::span cells = dots.subspan(strip.row * panel.cols + strip.col, strip.length);
    const int ring = registers.ring();
    const int ring_end = strip.line * line_cells + ring;
    int ddram = strip.cell(0, registers);
    for (Glyph& cell : strip.driven(registers) ? cells : cells.first(0)) {
      cell = generator.dots(ddram);
      if (++ddram == ring_end) ddram -= ring;
    }
    scan_mismatched_commons(strip, registers, generator, panel.dot_rows, cells);
  }
}

Cursor scan_codes(const Hd44780& chip, int controller, Screen& screen) {
  const Registers& registers = chip.registers();
  const Panel& panel = *screen.panel;
  const int duty = commons_in_scan(registers);
  Cursor cursor{.underline = registers.underline, .blink = registers.blink};
  for (const Strip& strip : panel.strips()) {
    if (strip.controller != controller) continue;
    for (int index = 0; index < strip.length; ++index) {
      Cell& cell = screen.cells[strip.row * panel.cols + strip.col + index];
      cell.ddram = static_cast<std::uint8_t>(strip.cell(index, registers));
      cell.code = chip.ddram()[cell.ddram];
      cell.shown = registers.display && strip.driven(registers);
      cell.duty = static_cast<std::uint8_t>(duty);
      cell.scanned = static_cast<std::uint8_t>(std::clamp(duty - strip.line * short_rows, 0, panel.dot_rows));
    }
  }
  const OnGlass place = panel.locate(controller, registers.position, registers);
  if (!registers.cgram && place.strip != nullptr) {
    cursor.place = Place{place.strip->row, place.strip->col + place.index};
  }
  return cursor;
}

bool Screen::dot(int x, int y) const {
  const Glyph& dots = at(y / panel->dot_rows, x / glyph_width).dots;
  return (dots[y % panel->dot_rows] >> (glyph_width - 1 - x % glyph_width) & 1) != 0;
}

char32_t Screen::character(int row, int col) const {
  const Cell& cell = at(row, col);
  return cell.shown ? rom->characters[cell.code] : U' ';
}

std::vector<std::string> Screen::rows() const {
  std::vector<std::string> lines(panel->rows);
  for (int row = 0; row < panel->rows; ++row) {
    for (int col = 0; col < panel->cols; ++col) lines[row] += to_utf8(character(row, col));
  }
  return lines;
}

std::vector<std::string> Screen::dot_rows() const {
  const int height = panel->rows * panel->dot_rows;
  std::vector<std::string> lines(height);
  for (int y = 0; y < height; ++y) {
    for (int x = 0; x < panel->cols * glyph_width; ++x) lines[y] += dot(x, y) ? '#' : '.';
  }
  return lines;
}

std::string Screen::text() const {
  std::string lines;
  for (const std::string& row : rows()) lines += concat('|', row, "|\n");
  return lines;
}

}  // namespace lcdtwin
