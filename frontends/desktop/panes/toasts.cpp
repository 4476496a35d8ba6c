// Notices, stacked over a corner of the stage.
#include "frontends/desktop/panes/panes.hpp"

namespace lcdtwin::desktop {
namespace {

/// Returns whether it was dismissed.
bool draw_toast(const Notice& notice) {
  const float wrap = px(420);
  const ImVec2 text = ImGui::CalcTextSize(notice.text.c_str(), nullptr, false, wrap);
  const ImVec2 size{wrap + px(52), text.y + px(20)};
  const float width = std::min(size.x, std::ceil(text.x) + px(56));
  ImGui::SetCursorPosX(size.x - width);
  const bool clicked = ImGui::InvisibleButton("toast", {width, size.y});
  const ImVec2 corner = ImGui::GetItemRectMin();
  fill(corner, {width, size.y}, colour::control);
  fill(corner, {px(3), size.y}, colour::of(notice.level));
  ImGui::GetWindowDrawList()->AddText(nullptr, 0, corner + px(15, 10), colour::text, notice.text.c_str(), nullptr,
                                      wrap);
  draw_icon(icon::close, corner + ImVec2{width - px(17), px(18)}, ImGui::IsItemHovered() ? colour::text : colour::dim);
  return clicked;
}

}  // namespace

void draw_toasts(Ui& ui, ImVec2 top_right) {
  Notices& notices = ui.app.notices();
  if (notices.list().empty()) return;
  ImGui::SetNextWindowPos(top_right, ImGuiCond_Always, {1, 0});
  ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, ImVec2{});
  ImGui::Begin("notices", nullptr,
               ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoBackground | ImGuiWindowFlags_NoMove |
                   ImGuiWindowFlags_AlwaysAutoResize | ImGuiWindowFlags_NoFocusOnAppearing);
  ImGui::PopStyleVar();
  for (std::size_t index = 0; index < notices.list().size(); ++index) {
    ImGui::PushID(static_cast<int>(index));
    if (draw_toast(notices.list()[index])) notices.dismiss(index);
    ImGui::PopID();
  }
  ImGui::End();
}

}  // namespace lcdtwin::desktop
