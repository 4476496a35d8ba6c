#include "core/chip/instruction.hpp"

#include <array>
#include <string_view>

#include "core/base/text.hpp"

namespace lcdtwin {

std::string instruction_name(std::uint8_t instruction) {
  constexpr std::array<std::string_view, 9> names{"No operation",     "Clear", "Home",         "Entry mode",
                                                  "Display control",  "Shift", "Function set", "Set CGRAM address",
                                                  "Set DDRAM address"};
  return std::string{names[static_cast<std::size_t>(opcode_of(instruction))]};
}

std::string describe_instruction(std::uint8_t instruction) {
  const auto bit = [&](std::uint8_t mask, std::string_view set, std::string_view clear) {
    return (instruction & mask) != 0 ? set : clear;
  };
  std::string name = instruction_name(instruction);
  switch (opcode_of(instruction)) {
    case Opcode::entry_mode:
      return concat(name, ": ", bit(op::increment, "increment", "decrement"),
                    bit(op::entry_shift, ", shift", ", no shift"));
    case Opcode::display_control:
      return concat(name, ": ", bit(op::display_on, "on", "off"), ", underline ", bit(op::underline, "on", "off"),
                    ", blink ", bit(op::blink, "on", "off"));
    case Opcode::shift:
      return concat(name, bit(op::whole_display, " display ", " cursor "), bit(op::right, "right", "left"));
    case Opcode::function_set:
      return concat(name, ": ", bit(op::eight_bit, "8-bit, ", "4-bit, "), bit(op::two_lines, "two lines", "one line"),
                    bit(op::two_lines, "", bit(op::tall_font, ", 5x10", ", 5x8")));
    case Opcode::set_cgram_address:
      return concat(name, " 0x", hex(instruction & 0x3F), " (glyph ", instruction >> 3 & 7, ", row ", instruction & 7,
                    ')');
    case Opcode::set_ddram_address: return concat(name, " 0x", hex(instruction & 0x7F));
    default: return name;
  }
}

}  // namespace lcdtwin
