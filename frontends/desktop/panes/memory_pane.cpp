// Inside each controller: its registers, DDRAM and CGRAM.
#include <algorithm>
#include <bitset>

#include "core/base/units.hpp"
#include "frontends/desktop/panes/panes.hpp"

namespace lcdtwin::desktop {
namespace {

struct ControllerView {
  const Hd44780& chip;
  const Rom& rom;
  std::bitset<ddram_cells> on_glass = {};
  std::optional<int> pointed_at = {};

  [[nodiscard]] std::span<const std::uint8_t> glyph(std::uint8_t code) const {
    if (code >= first_rom_code) return std::span{rom.glyphs[code]}.first(glyph_rows);
    return std::span{chip.cgram()}.subspan(static_cast<std::size_t>(code % glyph_slots) * glyph_rows, glyph_rows);
  }
};

ControllerView view_of_controller(Ui& ui, int controller) {
  const Screen& screen = ui.app.timeline().screen();
  ControllerView view{ui.app.timeline().device().module().chip(controller), *screen.rom};
  for (const Strip& strip : screen.panel->strips()) {
    if (strip.controller != controller || !strip.driven(view.chip.registers())) continue;
    for (int index = 0; index < strip.length; ++index) {
      const int cell = strip.cell(index, view.chip.registers());
      view.on_glass.set(cell);
      if (ui.pointed_at == Place{strip.row, strip.col + index}) view.pointed_at = cell;
    }
  }
  return view;
}

void register_badge(const std::string& text, bool lit, std::string_view help, ImU32 ink = colour::accent) {
  const ImVec2 size = whole(measure(text, Font::small) + px(14, 6));
  same_line_if_room(size.x);
  ImGui::Dummy(size);
  fill(ImGui::GetItemRectMin(), size, lit ? colour::faded(ink, 40) : colour::raised, px(3));
  write(ImGui::GetItemRectMin() + size * 0.5F, {0.5F, 0.5F}, text, lit ? ink : colour::faint, Font::small);
  tooltip(help);
}

void draw_registers(const Hd44780& chip, Nanos now) {
  const Registers& is = chip.registers();
  ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, px(4, 4));
  register_badge("Busy", chip.busy(now),
                 chip.busy(now) ? concat("BF is set for another ", show_time(chip.busy_until() - now))
                                : "BF: the busy flag is clear",
                 colour::warning);
  register_badge(concat(is.cgram ? "CGRAM" : "DDRAM", " 0x", hex(is.address_counter())), true,
                 "AC: the address counter", colour::note);
  register_badge(concat("Shift ", is.shift), is.shift != 0, "How many cells the display has moved left");
  register_badge(concat("DR 0x", hex(is.data)), true, "The data register", colour::dim);
  register_badge("Display", is.display, "D: the display is on");
  register_badge("Cursor", is.underline, "C: the underline cursor");
  register_badge("Blink", is.blink, "B: the blinking cursor");
  register_badge(is.increment ? "Increment" : "Decrement", true, "I/D: which way the address counter steps",
                 colour::dim);
  register_badge("Autoscroll", is.entry_shift, "S: each write shifts the display");
  register_badge(concat(is.eight_bit ? "8-bit, " : "4-bit, ", is.two_lines ? "2 lines, " : "1 line, ",
                        is.tall_font() ? "5x10" : "5x8"),
                 true, "DL, N and F: the bus, the lines and the font", colour::dim);
  if (chip.holds_half_a_byte()) {
    register_badge("Half a byte", true, "The second nibble has yet to come", colour::warning);
  }
  ImGui::PopStyleVar();
}

void draw_ddram_cell(const ControllerView& view, int cell, ImVec2 corner, ImVec2 size, float pitch) {
  const Registers& registers = view.chip.registers();
  const std::uint8_t code = view.chip.ddram()[cell];
  const bool on_glass = view.on_glass[cell];
  fill(corner, size - ImVec2{1, 0}, on_glass ? colour::accent_wash : colour::raised);
  draw_dots(view.glyph(code), glyph_width, corner + (size - ImVec2{glyph_width * pitch + 1, glyph_rows * pitch}) * 0.5F,
            pitch, on_glass ? colour::accent : colour::dim);
  const bool addressed = !registers.cgram && registers.position == cell;
  const bool hovered = ImGui::IsWindowHovered() && ImGui::IsMouseHoveringRect(corner, corner + size);
  if (addressed) outline(corner, size - ImVec2{1, 0}, colour::note, px(2));
  if (hovered || view.pointed_at == cell) outline(corner, size - ImVec2{1, 0}, colour::text, px(1));
  if (!hovered) return;
  glyph_tooltip(
      view.glyph(code), name_of_code(view.rom, code),
      concat("DDRAM address 0x", hex(registers.address_of(cell)), on_glass ? "\nOn the glass" : "\nNot on the glass",
             addressed ? "\nThe address counter is here" : ""));
}

void draw_ddram(const ControllerView& view) {
  const float gutter = measure("00", Font::small_mono).x + px(8);
  const float room = ImGui::GetContentRegionAvail().x - gutter;
  const int per_row = room / line_cells >= px(13) ? line_cells : line_cells / 2;
  const float width = std::floor(std::min(room / static_cast<float>(per_row), px(26)));
  const float pitch = std::max(1.0F, std::floor((width - px(3)) / glyph_width));
  const ImVec2 size{width, pitch * glyph_rows + px(8)};
  ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, px(0, 2));
  for (int first = 0; first < ddram_cells; first += per_row) {
    ImGui::Dummy({room + gutter, size.y});
    const ImVec2 corner = ImGui::GetItemRectMin();
    write(corner + ImVec2{0, size.y / 2}, {0, 0.5F}, hex(view.chip.registers().address_of(first)), colour::dim,
          Font::small_mono);
    for (int index = 0; index < per_row; ++index) {
      draw_ddram_cell(view, first + index, whole(corner + ImVec2{gutter + width * static_cast<float>(index), 0}), size,
                      pitch);
    }
  }
  ImGui::PopStyleVar();
}

void draw_cgram(const ControllerView& view, float pitch) {
  const Registers& registers = view.chip.registers();
  const ImVec2 size = ImVec2{glyph_width, glyph_rows} * pitch + px(8, 8);
  for (int slot = 0; slot < glyph_slots; ++slot) {
    ImGui::SameLine(0, px(slot == 0 ? 10 : 3));
    ImGui::Dummy(size);
    const ImVec2 corner = ImGui::GetItemRectMin();
    const auto rows = view.glyph(static_cast<std::uint8_t>(slot));
    fill(corner, size, colour::raised);
    draw_dots(rows, glyph_width, corner + px(4, 4), pitch, colour::text);
    if (registers.cgram && registers.position / glyph_rows == slot) {
      outline(corner + ImVec2{0, px(3) + pitch * static_cast<float>(registers.position % glyph_rows)},
              {size.x, pitch + px(1)}, colour::note, px(1));
    }
    if (ImGui::IsItemHovered()) {
      glyph_tooltip(rows, concat("Custom glyph ", slot),
                    concat("CGRAM address 0x", hex(static_cast<std::uint8_t>(slot * glyph_rows)), '\n', hex(rows)));
    }
  }
}

void draw_memory_key() {
  const auto entry = [](std::string_view text, ImU32 ink) {
    const ImVec2 size{measure(text, Font::small).x + px(30), px(18)};
    same_line_if_room(size.x);
    ImGui::Dummy(size);
    fill(ImGui::GetItemRectMin() + px(14, 4), px(10, 10), ink);
    write(ImGui::GetItemRectMin() + px(30, 9), {0, 0.5F}, text, colour::dim, Font::small);
  };
  entry("DDRAM on the glass", colour::accent);
  entry("Address counter", colour::note);
}

}  // namespace

void draw_memory_pane(Ui& ui) {
  if (!ui.app.timeline().powered()) {
    placeholder("The power is off", "The chip keeps nothing without it.");
    return;
  }
  const int controllers = ui.app.timeline().screen().panel->controllers();
  for (int controller = 0; controller < controllers; ++controller) {
    const ControllerView view = view_of_controller(ui, controller);
    heading(controllers == 1 ? "Registers " : concat("Chip ", controller + 1, ' '));
    draw_registers(view.chip, ui.app.timeline().now());
    if (controllers == 1) ImGui::Spacing();
    draw_ddram(view);
    ImGui::Dummy({});
    label("CGRAM", colour::dim, Font::small);
    draw_cgram(view, px(controllers == 1 ? 5 : 3));
    if (controller == 0) draw_memory_key();
  }
}

}  // namespace lcdtwin::desktop
