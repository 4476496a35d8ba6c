#include "frontends/cli/serve/terminal_picture.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <iterator>

#include "core/base/text.hpp"
#include "core/findings/catalogue.hpp"

namespace lcdtwin {
namespace {

constexpr std::string_view plain_style = "\x1B[0m";
constexpr std::string_view dim_style = "\x1B[2m";
constexpr int frame_size = 2;
constexpr int lines_below_dots = 3;

/// An undriven dot is faintly seen, as on real glass; that is what shows where the cells are.
enum class Shade : std::uint8_t { paper, faint, ink };

Rgb blend_colours(Rgb from, Rgb to, double part) {
  const auto channel = [&](int a, int b) { return static_cast<std::uint8_t>(std::lround(a + (b - a) * part)); };
  return {channel(from.r, to.r), channel(from.g, to.g), channel(from.b, to.b)};
}

Rgb filter_colour(Rgb colour, Rgb light) {
  const auto channel = [](int a, int b) { return static_cast<std::uint8_t>(a * b / 255); };
  return {channel(colour.r, light.r), channel(colour.g, light.g), channel(colour.b, light.b)};
}

/// In the colour cube of a 256-colour terminal, whose steps are 0, 95, 135, 175, 215 and 255.
int palette_index(Rgb colour) {
  const auto step = [](int value) { return value < 48 ? 0 : std::max(1, (value - 35) / 40); };
  return 16 + 36 * step(colour.r) + 6 * step(colour.g) + step(colour.b);
}

class Inks {
 public:
  Inks(const Lighting& lighting, const Look& look, TerminalColours colours) {
    if (colours == TerminalColours::none) return;
    const Rgb light = look.backlight == Look::Backlight::rgb ? lighting.colour.value_or(Rgb{}) : Rgb{};
    const double glow = std::sqrt(std::clamp(lighting.backlight, 0.0, 1.0));  // as the eye has it
    const Rgb paper = blend_colours(look.unlit.paper, filter_colour(look.lit.paper, light), glow);
    const Rgb ink = blend_colours(look.unlit.ink, filter_colour(look.lit.ink, light), glow);
    // The palette's steps are too coarse for a faint dot.
    const Rgb faint = colours == TerminalColours::direct ? blend_colours(paper, ink, 0.08) : paper;
    for (const Rgb colour : {paper, faint, ink}) {
      codes_.push_back(colours == TerminalColours::direct ? concat("2;", +colour.r, ';', +colour.g, ';', +colour.b)
                                                          : concat("5;", palette_index(colour)));
    }
  }

  [[nodiscard]] bool coloured() const { return !codes_.empty(); }
  [[nodiscard]] std::string style(Shade front, Shade back) const {
    if (!coloured()) return "";
    return concat("\x1B[38;", codes_[static_cast<int>(front)], ";48;", codes_[static_cast<int>(back)], 'm');
  }
  [[nodiscard]] std::string_view end() const { return coloured() ? plain_style : ""; }

 private:
  std::vector<std::string> codes_;  // by Shade
};

// Cells are a dot apart, and a dot from the frame.
int dots_across(const Panel& panel) { return panel.cols * (glyph_width + 1) + 1; }
int dot_lines(const Panel& panel) { return (panel.rows * (panel.dot_rows + 1) + 2) / 2; }

Shade shade_at(const Screen& screen, int x, int y) {
  const int cell_width = glyph_width + 1;
  const int cell_height = screen.panel->dot_rows + 1;
  if (x % cell_width == 0 || y % cell_height == 0 || y / cell_height >= screen.panel->rows) return Shade::paper;
  return screen.dot(x - x / cell_width - 1, y - y / cell_height - 1) ? Shade::ink : Shade::faint;
}

std::string draw_dot_line(const Screen& screen, int y, const Inks& inks) {
  constexpr std::array<std::string_view, 4> blocks{" ", "▀", "▄", "█"};
  std::string line;
  std::string last_style;
  for (int x = 0; x < dots_across(*screen.panel); ++x) {
    const Shade upper = shade_at(screen, x, y);
    const Shade lower = shade_at(screen, x, y + 1);
    // The shapes carry the dots by themselves, so they can be copied as text; colour only adds the rest.
    int block = (upper == Shade::ink ? 1 : 0) + (lower == Shade::ink ? 2 : 0);
    std::string style = inks.style(Shade::ink, block == 1 ? lower : upper);
    if (block == 0 && inks.style(upper, upper) != inks.style(lower, lower)) {
      block = 1;
      style = inks.style(upper, lower);
    }
    if (style != last_style) line += style;
    last_style = std::move(style);
    line += blocks[block];
  }
  return concat(line, inks.end());
}

/// A ROM file may name any character, but a cell must take one column and do nothing else.
std::string cell_text(char32_t character) {
  const bool wide = (character >= 0x2E80 && character < 0xFF61) || character > 0xFFFF;
  const std::string text = to_utf8(character);
  return wide || sanitised(text) != text ? "▯" : text;
}

std::vector<std::string> in_frame(const std::vector<std::string>& lines, int width) {
  std::string edge;
  for (int x = 0; x < width; ++x) edge += "─";
  std::vector<std::string> framed{concat("╭", edge, "╮")};
  for (const std::string& line : lines) framed.push_back(concat("│", line, "│"));
  framed.push_back(concat("╰", edge, "╯"));
  return framed;
}

/// Lines after the first are indented. A word longer than a line is left for the terminal to cut.
void append_wrapped(std::vector<std::string>& lines, std::string_view text, std::string line, std::size_t width) {
  bool fresh = true;
  for (const std::string_view word : split(text)) {
    if (!fresh && line.size() + 1 + word.size() >= width) {
      lines.push_back(std::move(line));
      line = " ";
    }
    line += concat(fresh ? "" : " ", word);
    fresh = false;
  }
  lines.push_back(std::move(line));
}

std::vector<std::string> draw_finding(const Finding& finding, const TerminalTraits& terminal) {
  constexpr std::array<std::string_view, 3> level_styles{"\x1B[1;36m", "\x1B[1;33m", "\x1B[1;31m"};
  std::vector<std::string> lines;
  const std::string text = show_finding(finding);
  for (const std::string_view part : split(text, "\n")) {
    append_wrapped(lines, sanitised(part), lines.empty() ? "" : "  ", terminal.columns);
  }
  if (terminal.colours != TerminalColours::none) {
    lines.front().insert(level_name(finding.level).size(), plain_style);
    lines.front().insert(0, level_styles[static_cast<int>(finding.level)]);
  }
  return lines;
}

}  // namespace

bool dots_fit(const Panel& panel, const TerminalTraits& terminal) {
  return dots_across(panel) + frame_size < terminal.columns &&
         dot_lines(panel) + frame_size + lines_below_dots <= terminal.lines;
}

std::vector<std::string> draw_dots(const Screen& screen, const Look& look, TerminalColours colours) {
  const Inks inks{screen.lighting, look, colours};
  std::vector<std::string> lines(dot_lines(*screen.panel));
  for (int line = 0; line < std::ssize(lines); ++line) lines[line] = draw_dot_line(screen, 2 * line, inks);
  return in_frame(lines, dots_across(*screen.panel));
}

std::vector<std::string> draw_characters(const Screen& screen, const Look& look, TerminalColours colours) {
  const Inks inks{screen.lighting, look, colours};
  std::vector<std::string> lines;
  for (int row = 0; row < screen.panel->rows; ++row) {
    std::string line = concat(inks.style(Shade::ink, Shade::paper), ' ');
    for (int col = 0; col < screen.panel->cols; ++col) {
      const bool cursor = inks.coloured() && screen.at(row, col).shown && screen.cursor.place == Place{row, col};
      const std::string text = cell_text(screen.character(row, col));
      if (cursor && screen.cursor.blink) {
        line += concat("\x1B[7m", text, "\x1B[27m");
      } else {
        line += cursor && screen.cursor.underline ? concat("\x1B[4m", text, "\x1B[24m") : text;
      }
    }
    lines.push_back(concat(line, ' ', inks.end()));
  }
  return in_frame(lines, screen.panel->cols + 2);
}

std::string draw_caption(std::string_view text, const TerminalTraits& terminal) {
  return terminal.colours == TerminalColours::none ? sanitised(text) : concat(dim_style, sanitised(text), plain_style);
}

std::vector<std::string> draw_findings(const std::vector<Finding>& findings, const TerminalTraits& terminal) {
  std::vector<std::string> lines;
  for (const Level level : {Level::error, Level::warning, Level::note}) {
    for (const Finding& finding : findings) {
      if (finding.level == level) std::ranges::move(draw_finding(finding, terminal), std::back_inserter(lines));
    }
  }
  if (std::ssize(lines) <= terminal.lines) return lines;
  lines.resize(std::max(terminal.lines, 0));
  if (lines.size() > 1) lines.back() = draw_caption(concat("... of ", plural(findings.size(), "finding")), terminal);
  return lines;
}

}  // namespace lcdtwin
