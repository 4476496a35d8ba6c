#include "frontends/desktop/state/palette.hpp"

#include "core/chip/instruction.hpp"

namespace lcdtwin::desktop {
namespace {

std::string syntax_of(const CommandSyntax& command) {
  const CommandCode& code = command.code;
  return concat(code.prefix == no_prefix ? "" : hex(static_cast<std::uint8_t>(code.prefix)) + " ", hex(code.first),
                code.last == code.first ? "" : ".." + hex(code.last), command.arguments.empty() ? "" : " ",
                command.arguments);
}

std::vector<PaletteEntry> instruction_palette(const Panel& panel, bool bare) {
  std::vector<PaletteEntry> entries{{"Initialise", "The reset sequence of the datasheet", "init"},
                                    {"Print text", "Bytes with RS high", R"(data "Hello")"}};
  const auto add = [&](std::string name, int code) {
    const auto instruction = static_cast<std::uint8_t>(code);
    entries.push_back({std::move(name), describe_instruction(instruction), concat("command ", hex(instruction))});
  };
  add("Clear", op::clear);
  add("Home", op::home);
  for (int row = 0; row < panel.rows; ++row) {
    const CellAddress start = panel.address_of(row, 0);
    if (start.controller == 0) add(concat("Go to row ", row), op::set_ddram_address | start.address);
  }
  add("Display on, no cursor", op::display_control | op::display_on);
  add("Underline cursor", op::display_control | op::display_on | op::underline);
  add("Blinking cursor", op::display_control | op::display_on | op::blink);
  add("Display off", op::display_control);
  add("Cursor left", op::shift);
  add("Cursor right", op::shift | op::right);
  add("Scroll left", op::shift | op::whole_display);
  add("Scroll right", op::shift | op::whole_display | op::right);
  add("Write left to right", op::entry_mode | op::increment);
  add("Write right to left", op::entry_mode);
  add("Scroll while writing", op::entry_mode | op::increment | op::entry_shift);
  if (bare) entries.push_back({"Read status", "The busy flag and the address counter", "read status"});
  for (int index = 1; panel.controllers() == 2 && index <= 2; ++index) {
    entries.push_back({concat("Select controller ", index), "The E line of later transfers", concat("enable ", index)});
  }
  return entries;
}

}  // namespace

std::vector<PaletteEntry> palette_for(const Device& device) {
  if (device.config().backpack->kind != BackpackInfo::Kind::firmware) {
    return instruction_palette(*device.config().panel, device.backpack() == nullptr);
  }
  std::vector<PaletteEntry> entries;
  for (const CommandSyntax& command : device.backpack()->commands()) {
    if (command.example.empty()) continue;
    entries.push_back({std::string{command.name}, syntax_of(command), std::string{command.example}});
  }
  return entries;
}

}  // namespace lcdtwin::desktop
