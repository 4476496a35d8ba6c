// Reads the format of rom/, which docs/roms.md describes.
#include <algorithm>
#include <charconv>
#include <vector>

#include "core/base/text.hpp"
#include "core/base/units.hpp"
#include "core/chip/rom.hpp"

namespace lcdtwin {
namespace {

constexpr std::string_view rom_signature = "lcdtwin-rom";
constexpr std::string_view rom_version = "1";
constexpr std::size_t tallest_glyph = 11;

std::optional<char32_t> parse_code_point(std::string_view digits) {
  std::uint32_t value = 0;

  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value, 16);
  if (error != std::errc{} || end != digits.data() + digits.size() || value > 0x10FFFF) return {};
  return value;
}

char32_t parse_glyph_text(std::string_view word) {
  if (word == "none") return unnamed_glyph;
  std::string_view rest = word;
  const auto character = word.starts_with("U+") ? parse_code_point(word.substr(2)) : take_utf8(rest);
  if (!character || !(rest.empty() || word.starts_with("U+"))) {
    throw Error{concat(in_quotes(word), " is not one character, U+XXXX or none")};
  }
  const std::string text = to_utf8(*character);
  if (sanitised(text) != text) throw Error{concat(in_quotes(word), " is not a character that can be printed")};
  return *character;
}

std::uint8_t parse_dot_row(std::string_view word) {
  if (word.size() != glyph_width || word.find_first_not_of("#.") != std::string_view::npos) {
    throw Error{concat(in_quotes(word), " is not a row of five dots, each '#' or '.'")};
  }
  int row = 0;
  for (const char dot : word) row = row << 1 | static_cast<int>(dot == '#');
  return static_cast<std::uint8_t>(row);
}

// Glyphs stand side by side in bands: a code line, perhaps a text line, and then the dot rows.
class RomParser {
 public:
  Rom parse(std::string_view text) {
    if (text.starts_with("\xEF\xBB\xBF")) text.remove_prefix(3);
    while (!text.empty()) {
      const std::size_t end = std::min(text.find('\n'), text.size());
      ++line_;
      const auto words = split(text.substr(0, end), " \t\r");
      if (!words.empty() && words[0] != "#") take_line(words);
      text.remove_prefix(std::min(end + 1, text.size()));
    }
    if (!has_signature_) throw not_a_rom();
    end_band();
    name_the_rest();
    return rom_;
  }

  [[nodiscard]] int line() const { return std::max(line_, 1); }

 private:
  using Words = std::span<const std::string_view>;

  static Error not_a_rom() {
    return Error{concat("not a ROM file, which starts with '", rom_signature, ' ', rom_version, '\'')};
  }

  void take_line(Words words) {
    const std::string_view keyword = words[0];
    if (!has_signature_) {
      take_signature(words);
    } else if (keyword == "base") {
      take_base(words.subspan(1));
    } else if (keyword == "code") {
      take_codes(words.subspan(1));
    } else if (keyword == "text") {
      take_texts(words.subspan(1));
    } else if (keyword[0] == '#' || keyword[0] == '.') {
      take_dots(words);
    } else if (keyword != "summary") {
      throw Error{concat("expected summary, base, code, text or a row of dots, not ", in_quotes(keyword))};
    }
  }

  void take_signature(Words words) {
    if (words.size() != 2 || words[0] != rom_signature) throw not_a_rom();
    if (words[1] != rom_version) {
      throw Error{concat("the format's version is ", in_quotes(words[1]), ", but this lcdtwin reads ", rom_version)};
    }
    has_signature_ = true;
  }

  void take_base(Words names) {
    if (!band_.empty()) throw Error{"base must come before the first code line"};
    const auto base = names.size() == 1 ? find_builtin_rom(names[0]) : nullptr;
    if (!base) throw Error{concat("base takes one of ", names_of(builtin_roms()))};
    rom_ = *base;
  }

  void take_codes(Words codes) {
    end_band();
    if (codes.empty()) throw Error{"a code line needs at least one code"};
    band_.clear();
    band_line_ = line_;
    rows_ = 0;
    for (const std::string_view word : codes) {
      const auto code = parse_hex_byte(word);
      if (!code) throw Error{concat(in_quotes(word), " is not a code in hex, from 10 to FF")};
      if (*code < first_rom_code) throw Error{concat("code ", hex(*code), " is a custom glyph; a ROM has 10 to FF")};
      if (drawn_on_[*code] != 0) throw Error{concat("code ", hex(*code), " is already on line ", drawn_on_[*code])};
      drawn_on_[*code] = line_;
      rom_.glyphs[*code] = {};
      rom_.characters[*code] = is_printable(*code) ? *code : unnamed_glyph;
      band_.push_back(*code);
    }
  }

  void take_texts(Words texts) {
    require_one_for_each_code(texts, "character");
    for (std::size_t i = 0; i < band_.size(); ++i) rom_.characters[band_[i]] = parse_glyph_text(texts[i]);
  }

  void take_dots(Words rows) {
    if (rows[0].find_first_not_of("#.") != std::string_view::npos) {
      throw Error{concat(in_quotes(rows[0]), " is neither dots nor a comment, which starts with '#' and a space")};
    }
    require_one_for_each_code(rows, "dot row");
    if (rows_ == tallest_glyph) throw Error{concat("a glyph has at most ", tallest_glyph, " dot rows")};
    for (std::size_t i = 0; i < band_.size(); ++i) rom_.glyphs[band_[i]][rows_] = parse_dot_row(rows[i]);
    ++rows_;
  }

  void require_one_for_each_code(Words words, std::string_view noun) const {
    if (band_.empty()) throw Error{"a code line must come first"};
    if (words.size() != band_.size()) {
      throw Error{concat("found ", plural(words.size(), noun), " for the ", plural(band_.size(), "code"), " on line ",
                         band_line_)};
    }
  }

  void end_band() {
    if (band_.empty() || rows_ > 0) return;
    line_ = band_line_;
    throw Error{"no dot rows follow this code line"};
  }

  void name_the_rest() {
    for (std::size_t code = 0; code < rom_.characters.size(); ++code) {
      char32_t& character = rom_.characters[code];
      if (code < first_rom_code) {
        const auto slot = static_cast<char32_t>(code % 8);
        character = slot == 0 ? U'⓪' : U'①' + slot - 1;
      } else if (rom_.glyphs[code] == Glyph{}) {
        character = U' ';
      }
      rom_.plain[code] = is_printable(static_cast<std::uint8_t>(code)) && character == code;
    }
  }

  Rom rom_;
  int line_ = 0;
  bool has_signature_ = false;
  Bytes band_;  // its codes
  int band_line_ = 0;
  std::size_t rows_ = 0;
  std::array<int, 256> drawn_on_{};  // the line of each code
};

}  // namespace

Rom parse_rom(std::string_view text, std::string_view name) {
  RomParser parser;
  try {
    Rom rom = parser.parse(text);
    rom.name = name;
    return rom;
  } catch (const Error& error) {
    throw Error{concat(sanitised(name), ':', parser.line(), ": ", error.what())};
  }
}

}  // namespace lcdtwin
