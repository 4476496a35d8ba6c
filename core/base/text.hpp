// Small text helpers. The core may not use fmt, and g++ 12 has no std::format.
#pragma once

#include <concepts>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace lcdtwin {

using Bytes = std::vector<std::uint8_t>;

inline void append_to(std::string& text, std::string_view part) { text += part; }
inline void append_to(std::string& text, char part) { text += part; }
void append_to(std::string& text, std::integral auto part) { text += std::to_string(part); }

/// Joins strings, characters and integers (in decimal).
template <class... Parts>
std::string concat(const Parts&... parts) {
  std::string text;
  (append_to(text, parts), ...);
  return text;
}

/// The `name` of each row of a table: "a, b, c".
template <class Table>
std::string names_of(const Table& table) {
  std::string names;
  for (const auto& row : table) names += concat(names.empty() ? "" : ", ", row.name);
  return names;
}

std::string hex(std::uint8_t byte);                              ///< "FE"
std::string hex(std::span<const std::uint8_t> bytes);            ///< "FE 01"
std::string show_byte(std::uint8_t byte);                        ///< "'A'" if printable, otherwise "0xFE"
std::string plural(std::uint64_t count, std::string_view noun);  ///< "1 byte", "2 bytes"

constexpr bool is_printable(std::uint8_t byte) { return byte >= 0x20 && byte < 0x7F; }
constexpr bool is_ascii_letter(char c) { return (c >= 'A' && c <= 'Z') || (c >= 'a' && c <= 'z'); }
constexpr bool is_ascii_digit(char c) { return c >= '0' && c <= '9'; }
Bytes to_bytes(std::string_view text);
std::string to_lower(std::string_view text);
std::string_view trim(std::string_view text);
/// The parts between any of the separators, without empty ones.
std::vector<std::string_view> split(std::string_view text, std::string_view separators = " \t");

std::string to_utf8(char32_t character);
/// Removes one well-formed UTF-8 character from the front of the text; leaves the text alone if there is none.
std::optional<char32_t> take_utf8(std::string_view& text);
/// Text from outside, made safe for a terminal, JSON or XML: control codes and broken UTF-8 become \xNN.
std::string sanitised(std::string_view text);
/// Sanitised, cut to a readable length and put in single quotes.
std::string in_quotes(std::string_view text);

}  // namespace lcdtwin
