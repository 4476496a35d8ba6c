#include "frontends/formats/saved_screen.hpp"

#include <utility>

#include "core/base/text.hpp"
#include "frontends/formats/png.hpp"
#include "frontends/formats/text_reader.hpp"

namespace lcdtwin {
namespace {

/// Many times the rows of any panel.
constexpr std::size_t most_saved_rows = 256;

bool is_barred(std::string_view line) {
  line = trim(line);
  return line.size() >= 2 && line.front() == '|' && line.back() == '|';
}

std::string_view row_in(std::string_view line) {
  if (is_barred(line)) return trim(line).substr(1, trim(line).size() - 2);
  return line.substr(0, line.find_last_not_of(" \t") + 1);
}

}  // namespace

SavedScreen read_saved_screen(Source source) {
  const std::string name = source.name();
  if (is_png(source.peek())) throw Error{concat(name, ": this is a picture, where a screen saved as text is needed")};
  LineReader lines{Source::from_memory(name, read_all(std::move(source)))};
  SavedScreen saved;
  std::size_t empty_lines = 0;
  bool after_bars = false;
  while (const std::optional<std::string_view> line = lines.next()) {
    if (trim(*line).empty()) {
      ++empty_lines;
      continue;
    }
    // Next to a row between bars, an empty line is only spacing.
    const bool barred = is_barred(*line);
    const std::size_t row = saved.rows.size() + (barred || after_bars ? 0 : empty_lines);
    if (row >= most_saved_rows) {
      throw lines.error("this is far larger than any screen; a saved screen is what 'lcdtwin run' prints");
    }
    saved.rows.resize(row);
    try {
      saved.rows.emplace_back(row_in(*line));
    } catch (const Error& error) {
      throw lines.error(error.what());
    }
    empty_lines = 0;
    after_bars = barred;
  }
  return saved;
}

bool matches(const SavedScreen& saved, const Screen& screen) { return matches(saved.rows, screen); }

std::string updated_text(const SavedScreen& saved, const Screen& screen) {
  ScreenPattern rows = saved.rows;
  rows.resize(screen.panel->rows);
  std::string text;
  for (int row = 0; row < screen.panel->rows; ++row) text += concat('|', rows[row].updated(screen, row), "|\n");
  return text;
}

}  // namespace lcdtwin
