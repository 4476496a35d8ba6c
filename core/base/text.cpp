#include "core/base/text.hpp"

#include <algorithm>
#include <array>

namespace lcdtwin {

std::string hex(std::uint8_t byte) {
  constexpr std::string_view digits = "0123456789ABCDEF";
  return {digits[byte >> 4], digits[byte & 0xF]};
}

std::string hex(std::span<const std::uint8_t> bytes) {
  std::string text;
  for (const std::uint8_t byte : bytes) text += concat(text.empty() ? "" : " ", hex(byte));
  return text;
}

std::string show_byte(std::uint8_t byte) {
  return is_printable(byte) ? concat('\'', static_cast<char>(byte), '\'') : concat("0x", hex(byte));
}

std::string plural(std::uint64_t count, std::string_view noun) {
  return concat(count, ' ', noun, count == 1 ? "" : "s");
}

Bytes to_bytes(std::string_view text) { return {text.begin(), text.end()}; }

std::string to_lower(std::string_view text) {
  std::string lower{text};
  for (char& c : lower) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  }
  return lower;
}

std::string_view trim(std::string_view text) {
  constexpr std::string_view blanks = " \t\r\n";
  text.remove_prefix(std::min(text.find_first_not_of(blanks), text.size()));
  return text.substr(0, text.find_last_not_of(blanks) + 1);
}

std::vector<std::string_view> split(std::string_view text, std::string_view separators) {
  std::vector<std::string_view> parts;
  while (!text.empty()) {
    const std::size_t end = std::min(text.find_first_of(separators), text.size());
    if (end > 0) parts.push_back(text.substr(0, end));
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return parts;
}

std::string to_utf8(char32_t character) {
  if (character < 0x80) return {static_cast<char>(character)};
  const int tail = 1 + static_cast<int>(character >= 0x800) + static_cast<int>(character >= 0x10000);
  std::string text{static_cast<char>(0xFF80 >> tail | character >> (6 * tail))};
  for (int i = tail - 1; i >= 0; --i) text += static_cast<char>(0x80 | (character >> (6 * i) & 0x3F));
  return text;
}

std::optional<char32_t> take_utf8(std::string_view& text) {
  if (text.empty()) return {};
  const auto lead = static_cast<std::uint8_t>(text[0]);
  if ((lead & 0xC0) == 0x80 || lead >= 0xF8) return {};
  const std::size_t tail =
      static_cast<int>(lead >= 0xC0) + static_cast<int>(lead >= 0xE0) + static_cast<int>(lead >= 0xF0);
  if (text.size() <= tail) return {};
  char32_t character = tail == 0 ? lead : lead & (0x3F >> tail);
  for (std::size_t i = 1; i <= tail; ++i) {
    if ((text[i] & 0xC0) != 0x80) return {};
    character = character << 6 | (text[i] & 0x3F);
  }
  constexpr std::array<char32_t, 4> shortest_form{0, 0x80, 0x800, 0x10000};
  const bool surrogate = character >= 0xD800 && character < 0xE000;
  if (character < shortest_form[tail] || character > 0x10FFFF || surrogate) return {};
  text.remove_prefix(tail + 1);
  return character;
}

std::string sanitised(std::string_view text) {
  std::string safe;
  while (!text.empty()) {
    std::string_view rest = text;
    const char32_t character = take_utf8(rest).value_or(0);
    const bool control = character < 0x20 || (character >= 0x7F && character < 0xA0);
    if (control || character == 0xFFFE || character == 0xFFFF) {
      safe += concat("\\x", hex(static_cast<std::uint8_t>(text[0])));
      text.remove_prefix(1);
    } else {
      safe += text.substr(0, text.size() - rest.size());
      text = rest;
    }
  }
  return safe;
}

std::string in_quotes(std::string_view text) {
  constexpr std::size_t longest = 60;
  return concat('\'', sanitised(text.substr(0, longest)), text.size() > longest ? "...'" : "'");
}

}  // namespace lcdtwin
