// Inside the backpack: its input buffer, its state and its stored settings.
#include <algorithm>

#include "frontends/desktop/panes/panes.hpp"

namespace lcdtwin::desktop {
namespace {

using NamedValues = std::vector<std::pair<std::string, std::string>>;

void draw_buffer(const BackpackState& state) {
  constexpr std::size_t most_shown = 256;
  heading("Input buffer");
  ImGui::SameLine();
  label(concat(state.buffer.size(), " of ", plural(state.capacity, "byte")), colour::dim);
  const float full = std::min(1.0F, static_cast<float>(state.buffer.size()) / static_cast<float>(state.capacity));
  ImGui::Dummy({ImGui::GetContentRegionAvail().x, px(4)});
  fill(ImGui::GetItemRectMin(), ImGui::GetItemRectSize(), colour::hovered);
  fill(ImGui::GetItemRectMin(), {ImGui::GetItemRectSize().x * full, px(4)},
       full < 0.9F ? colour::accent : colour::error);
  const auto waiting = std::span{state.buffer}.first(std::min(state.buffer.size(), most_shown));
  clipped_label(waiting.empty() ? "Nothing waits" : hex(waiting), waiting.empty() ? colour::faint : colour::accent,
                waiting.empty() ? Font::small : Font::small_mono);
  ImGui::Dummy(px(0, 2));
}

void draw_named_values(std::string_view title, const NamedValues& values) {
  ImGui::TableNextColumn();
  if (values.empty()) return;
  heading(title);
  const float names_width = std::min(px(170), std::floor(ImGui::GetContentRegionAvail().x * 0.46F));
  for (const auto& [name, value] : values) {
    const float left = ImGui::GetCursorPosX();
    clipped_label(name, colour::dim, Font::small, names_width - px(6));
    ImGui::SameLine();
    ImGui::SetCursorPosX(left + names_width);
    clipped_label(sanitised(value), colour::text, Font::small);
  }
}

NamedValues stored_settings(const Eeprom* eeprom) {
  NamedValues values;
  if (eeprom == nullptr) return values;
  for (const Setting& setting : eeprom->layout()) {
    std::string name{setting.name};
    if (!name.empty()) name[0] = static_cast<char>(std::toupper(static_cast<unsigned char>(name[0])));
    values.emplace_back(std::move(name), eeprom->show(setting));
  }
  return values;
}

}  // namespace

void draw_backpack_pane(Ui& ui) {
  const Device& device = ui.app.timeline().device();
  const Backpack* backpack = device.backpack();
  if (backpack == nullptr) {
    placeholder("No backpack", "The host drives the pins of the panel itself.");
    return;
  }
  const BackpackState state = backpack->state();
  if (state.capacity > 0) draw_buffer(state);
  if (!ImGui::BeginTable("values", 2, ImGuiTableFlags_SizingStretchSame)) return;
  draw_named_values("State", state.values);
  draw_named_values("Stored settings", stored_settings(backpack->eeprom()));
  ImGui::EndTable();
}

}  // namespace lcdtwin::desktop
