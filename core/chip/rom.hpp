// Character generator ROMs. rom/ holds them as text, and the build compiles that text in.
#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace lcdtwin {

/// Dot rows from the top; bit 4 is the leftmost dot. The ROM has 16 rows a code, of which glass shows 8 or 11.
using Glyph = std::array<std::uint8_t, 16>;

inline constexpr int glyph_width = 5;
/// Codes below this select CGRAM.
inline constexpr std::uint8_t first_rom_code = 0x10;
/// The text of a shape that has no name.
inline constexpr char32_t unnamed_glyph = 0xFFFD;

struct Rom {
  std::string name;
  std::array<Glyph, 256> glyphs{};
  /// What each code looks like as text: a space if it has no dots, U+FFFD if its shape has no name, and the circled
  /// digits U+24EA and U+2460 to U+2466 for the custom glyphs.
  std::array<char32_t, 256> characters{};
  /// Printable ASCII codes that this ROM draws as ASCII does.
  std::array<bool, 256> plain{};

  /// The code that draws this character or one that looks the same, such as the degree sign for the handakuten.
  [[nodiscard]] std::optional<std::uint8_t> code_for(char32_t character) const;
};

/// Reads the format of rom/. Throws Error as "NAME:LINE: cause".
Rom parse_rom(std::string_view text, std::string_view name);

struct RomInfo {
  std::string_view name;
  std::string_view summary;
};
std::span<const RomInfo> builtin_roms();
/// Parsed on first use. Null if there is no such ROM.
std::shared_ptr<const Rom> find_builtin_rom(std::string_view name);
std::shared_ptr<const Rom> usual_rom();  ///< a00

}  // namespace lcdtwin
