//   menu bar
//   controls | stage
//   timeline bar
//   input line          | traffic, findings, memory,
//   commands, glyphs... | ROM, backpack
//   status bar
#include <algorithm>

#include "frontends/desktop/panes/panes.hpp"

namespace lcdtwin::desktop {
namespace {

void place(const char* id, ImVec2 corner, ImVec2 size, ImVec2 padding, void (*draw)(Ui&), Ui& ui,
           ImGuiWindowFlags flags = no_scrolling) {
  ImGui::SetCursorScreenPos(corner);
  const Region region{id, size, padding, flags};
  draw(ui);
}

void draw_send_side(Ui& ui) {
  place("input", ImGui::GetCursorScreenPos(), {0, px(72)}, px(12, 10), draw_input_pane, ui);
  ImGui::SetCursorPosY(px(66));
  ui.send_tab = static_cast<SendTab>(tab_strip({{"Commands"}, {"Glyphs"}, {"Connect"}}, static_cast<int>(ui.send_tab)));
  constexpr std::array panes{draw_palette_pane, draw_glyph_pane, draw_connect_pane};
  const auto open = static_cast<std::size_t>(ui.send_tab);
  place(concat("pane", open).c_str(), ImGui::GetCursorScreenPos(), {}, px(12, 10), panes[open], ui, 0);
}

void draw_inspect_side(Ui& ui) {
  const FindingBoard& findings = ui.app.findings();
  const Tab findings_tab{"Findings", findings.list().size(), colour::of(findings.worst().value_or(Level::note))};
  ui.inspect_tab = static_cast<InspectTab>(
      tab_strip({{"Traffic"}, findings_tab, {"Memory"}, {"ROM"}, {"Backpack"}}, static_cast<int>(ui.inspect_tab)));
  constexpr std::array panes{draw_traffic_pane, draw_findings_pane, draw_memory_pane, draw_rom_pane,
                             draw_backpack_pane};
  const auto open = static_cast<std::size_t>(ui.inspect_tab);
  place(concat("pane", open).c_str(), ImGui::GetCursorScreenPos(), {}, px(12, 10), panes[open], ui, 0);
}

/// The edge above the timeline bar trades the stage's height for the panes'.
void drag_divider(Ui& ui, float y, float panes_height) {
  const ImVec2 display = ImGui::GetIO().DisplaySize;
  ImGui::SetCursorScreenPos({0, y});
  ImGui::InvisibleButton("divider", {display.x, px(6)});
  const bool engaged = ImGui::IsItemHovered() || ImGui::IsItemActive();
  fill({0, y}, {display.x, engaged ? px(2) : 1}, engaged ? colour::faint : colour::rule);
  if (engaged) ImGui::SetMouseCursor(ImGuiMouseCursor_ResizeNS);
  if (!item_dragged()) return;
  const float wanted = panes_height + y + px(3) - ImGui::GetMousePos().y;
  ui.app.settings().panes_share = std::clamp(static_cast<int>(std::round(100 * wanted / display.y)), 0, 100);
}

void draw_all_panes(Ui& ui, float top, float bottom) {
  const ImVec2 display = ImGui::GetIO().DisplaySize;
  const float bar_height = px(50);
  const float share = std::round(display.y * static_cast<float>(ui.app.settings().panes_share) / 100);
  const float panes_height = std::max(px(180), std::min(share, bottom - top - bar_height - px(140)));
  const float panes_top = bottom - panes_height;
  const float bar_top = panes_top - bar_height;
  const float controls_width = px(252);
  const float send_width = std::round(std::clamp(display.x * 0.36F, px(372), px(560)));

  place("controls", {0, top}, {controls_width, bar_top - top}, px(14, 10), draw_controls, ui, 0);
  place("stage", {controls_width, top}, {display.x - controls_width, bar_top - top}, {}, draw_stage, ui);
  drag_divider(ui, bar_top, panes_height);
  place("timeline", {0, bar_top + px(6)}, {display.x, bar_height - px(7)}, px(12, 0), draw_timeline_bar, ui);
  fill({0, panes_top - 1}, {display.x, 1}, colour::rule);
  place("send", {0, panes_top}, {send_width, panes_height}, {}, draw_send_side, ui);
  fill({send_width, panes_top}, {1, panes_height}, colour::rule);
  place("inspect", {send_width + 1, panes_top}, {display.x - send_width - 1, panes_height}, {}, draw_inspect_side, ui);
}

}  // namespace

void draw_workspace(Ui& ui) {
  const ImVec2 display = ImGui::GetIO().DisplaySize;
  ImGui::SetNextWindowPos({});
  ImGui::SetNextWindowSize(display);
  ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, ImVec2{});
  ImGui::PushStyleVar(ImGuiStyleVar_WindowBorderSize, 0);
  ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, px(9, 7));
  ImGui::Begin("lcdtwin", nullptr,
               ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove | ImGuiWindowFlags_MenuBar |
                   ImGuiWindowFlags_NoBringToFrontOnFocus | no_scrolling);
  ImGui::PopStyleVar(3);
  draw_menu_bar(ui);

  const float top = ImGui::GetCursorScreenPos().y + 1;
  const float bottom = display.y - px(26);
  fill({0, top - 1}, {display.x, 1}, colour::rule);
  if (ui.module_only) {
    place("stage", {0, top}, {display.x, bottom - top}, {}, draw_stage, ui);
  } else {
    draw_all_panes(ui, top, bottom);
  }
  fill({0, bottom}, {display.x, 1}, colour::rule);
  place("status", {0, bottom + 1}, {display.x, display.y - bottom - 1}, px(12, 5), draw_status_bar, ui);

  draw_file_dialog(ui);
  draw_help(ui);
  ImGui::End();
  draw_toasts(ui, {display.x - px(12), top + px(12)});
}

}  // namespace lcdtwin::desktop
