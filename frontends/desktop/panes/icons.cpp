#include "frontends/desktop/panes/icons.hpp"

#include <algorithm>
#include <cmath>

#include "frontends/desktop/panes/widgets.hpp"

namespace lcdtwin::desktop {

void draw_dots(std::span<const std::uint8_t> rows, int width, ImVec2 corner, float pitch, ImU32 ink) {
  const float gap = pitch >= 4 ? std::max(1.0F, std::floor(pitch / 10)) : 0;
  ImVec2 dot = whole(corner);
  for (const std::uint8_t row : rows) {
    for (int x = 0; x < width; ++x) {
      if ((row >> (width - 1 - x) & 1) != 0) {
        fill(dot + ImVec2{pitch * static_cast<float>(x), 0}, {pitch - gap, pitch - gap}, ink);
      }
    }
    dot.y += pitch;
  }
}

void draw_icon(const Icon& icon, ImVec2 centre, ImU32 ink) {
  const float pitch = std::max(1.0F, px(1.6F));
  draw_dots(icon, static_cast<int>(icon.size()), centre - ImVec2{pitch, pitch} * 3.5F, pitch, ImGui::GetColorU32(ink));
}

}  // namespace lcdtwin::desktop
