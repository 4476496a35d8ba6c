// The module itself, as large as it fits, with its keypad and its speaker if it has them.
#include <algorithm>

#include "core/base/units.hpp"
#include "frontends/desktop/panes/commands.hpp"
#include "frontends/desktop/panes/panes.hpp"

namespace lcdtwin::desktop {
namespace {

constexpr int keypad_side = 5;

struct Framing {
  int scale;
  Rect shown;
};

/// The whole board; or only the bezel, if dots would otherwise be small and that makes them larger.
Framing frame_module(const Panel& panel, ImVec2 room) {
  const auto fits = [&](const Rect& part) {
    return static_cast<float>(part.width) <= room.x && static_cast<float>(part.height) <= room.y;
  };
  const int whole_board = scale_to_fit(panel, static_cast<int>(room.x), static_cast<int>(room.y));
  const int comfortable = static_cast<int>(px(3));
  int scale = whole_board;
  while (whole_board < comfortable && scale < Style::max_scale && fits(lay_out(panel, scale + 1).bezel)) ++scale;
  const Layout layout = lay_out(panel, scale);
  return {scale, fits(layout.board) ? layout.board : layout.bezel};
}

void describe_cell(Ui& ui, Place place) {
  const Screen& screen = ui.app.timeline().screen();
  const Cell& cell = screen.at(place.row, place.col);
  const int controller = screen.panel->strip_at(place.row, place.col).controller;
  const std::uint8_t address = ui.app.timeline().device().module().chip(controller).registers().address_of(cell.ddram);
  glyph_tooltip(std::span{cell.dots}.first(screen.panel->dot_rows), name_of_code(*screen.rom, cell.code),
                concat("Row ", place.row, ", column ", place.col, "\nDDRAM address 0x", hex(address),
                       screen.panel->controllers() > 1 ? concat(" of controller ", controller + 1) : "",
                       cell.shown ? "" : "\nNot shown: this line is not being driven"));
}

void draw_module(Ui& ui, ImVec2 corner, ImVec2 room) {
  const Timeline& timeline = ui.app.timeline();
  const Framing framing = frame_module(*timeline.screen().panel, room - px(24, 16));
  Style style = ui.app.settings().style();
  style.scale = framing.scale;
  const Rect changed = ui.painter.paint(timeline.crystal(), timeline.screen().lighting, style);
  const Image& image = ui.painter.image();

  const ImVec2 size = vec(framing.shown.width, framing.shown.height);
  const ImVec2 position = whole(corner + (room - size) * 0.5F);
  const ImVec2 origin = position - vec(framing.shown.x, framing.shown.y);
  ImGui::SetCursorScreenPos(position);
  ImGui::Dummy(size);
  ImGui::PushClipRect(position, position + size, true);
  ImGui::GetWindowDrawList()->AddImage(ui.renderer.show_picture(image, changed, colour::stage), origin,
                                       origin + vec(image.width, image.height));
  ImGui::PopClipRect();

  const ImVec2 mouse = ImGui::GetMousePos() - origin;
  ui.pointed_at = ImGui::IsItemHovered()
                      ? ui.painter.layout().cell_at(static_cast<int>(mouse.x), static_cast<int>(mouse.y))
                      : std::nullopt;
  if (!ui.pointed_at) return;
  const Rect cell = ui.painter.layout().cell_rect(*ui.pointed_at).grown(2, 2);
  outline(origin + vec(cell.x, cell.y), vec(cell.width, cell.height), colour::rgb(0xFFFFFF), px(1));
  describe_cell(ui, *ui.pointed_at);
}

void draw_keypad(Ui& ui, ImVec2 centre) {
  const float pitch = ImGui::GetFrameHeight() + px(4);
  const ImVec2 corner = whole(centre - ImVec2{pitch, pitch} * (keypad_side / 2.0F));
  write(corner - px(0, 6), {0, 1}, "Keypad", colour::dim, Font::small);
  for (int index = 0; index < keypad_side * keypad_side; ++index) {
    const auto key = static_cast<std::uint8_t>('A' + index);
    ImGui::SetCursorScreenPos(corner + vec(index % keypad_side, index / keypad_side) * pitch);
    if (button(std::string(1, static_cast<char>(key)), false, ImGui::GetFrameHeight())) ui.app.press_key(key);
  }
  const Bytes& replies = ui.app.host().replies();
  if (replies.empty()) return;
  write(corner + ImVec2{0, pitch * keypad_side + px(2)}, {},
        concat("Sent back ", hex(std::span{replies}.last(std::min<std::size_t>(replies.size(), 3)))), colour::dim,
        Font::small);
}

void draw_mute_button(Ui& ui, ImVec2 bottom_right) {
  const bool muted = ui.app.settings().muted;
  ImGui::SetCursorScreenPos(bottom_right - ImVec2{px(44), ImGui::GetFrameHeight() + px(12)});
  if (icon_button("mute", muted ? icon::silence : icon::sound, ui.app.sounding())) ui.app.settings().muted = !muted;
  tooltip(muted ? "The speaker is muted" : name_and_shortcut(command_named("Mute")));
}

/// Why the glass may not show what was just sent.
std::string stage_caption(App& app) {
  const Timeline& timeline = app.timeline();
  if (app.host().repeating()) return "Repeating the traffic on this module…";
  if (!timeline.powered()) return "Switched off";
  if (timeline.paused()) return "Paused";
  if (timeline.slowdown() > 1) return "Slow motion";
  return timeline.live() ? "" : "Replay";
}

}  // namespace

void draw_stage(Ui& ui) {
  const ImVec2 corner = ImGui::GetWindowPos();
  const ImVec2 size = ImGui::GetWindowSize();
  fill(corner, size, colour::stage);
  const BackpackInfo& backpack = *ui.app.config().backpack;
  const float keypad_width = backpack.links.keypad ? px(176) : 0;
  draw_module(ui, corner, size - ImVec2{keypad_width, 0});
  if (backpack.links.keypad) draw_keypad(ui, corner + ImVec2{size.x - keypad_width / 2 - px(4), size.y / 2});

  const Backpack* fitted = ui.app.host().bench().device().backpack();
  if (fitted != nullptr && !fitted->notes().empty()) draw_mute_button(ui, corner + size);

  const std::string caption = stage_caption(ui.app);
  if (caption.empty()) return;
  fill(corner + px(10, 10), measure(caption, Font::small) + px(16, 8), colour::raised, px(4));
  write(corner + px(18, 14), {}, caption, colour::warning, Font::small);
}

}  // namespace lcdtwin::desktop
