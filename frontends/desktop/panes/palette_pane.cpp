// The backpack's commands, each with the bytes that it sends.
#include <algorithm>

#include "frontends/desktop/panes/panes.hpp"

namespace lcdtwin::desktop {

void draw_palette_pane(Ui& ui) {
  const std::vector<PaletteEntry>& palette = ui.app.palette();
  const float width = ImGui::GetContentRegionAvail().x;
  std::optional<std::string> chosen;
  for (const PaletteEntry& entry : palette) {
    ImGui::PushID(&entry);
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    if (ImGui::Selectable("##entry")) chosen = entry.line;
    if (ImGui::IsItemClicked(ImGuiMouseButton_Right)) ui.input.edit(entry.line);
    tooltip(
        concat(entry.name, '\n', entry.syntax, "\n\nClick to send ", entry.line, "\nRight-click to change it first"));
    const std::string bytes =
        shortened(entry.line, std::max(width * 0.4F, width - measure(entry.name).x - px(16)), Font::small_mono);
    write(corner, {}, shortened(entry.name, width - measure(bytes, Font::small_mono).x - px(8)), colour::text);
    write(corner + ImVec2{width, ImGui::GetTextLineHeight() / 2}, {1, 0.5F}, bytes, colour::accent, Font::small_mono);
    ImGui::PopID();
  }
  if (chosen) ui.app.enter_line(*chosen);
}

}  // namespace lcdtwin::desktop
