#include "core/render/painter.hpp"

#include "core/render/housing.hpp"

namespace lcdtwin {

Rect Painter::paint(const Crystal& crystal, const Lighting& lighting, const Style& style) {
  const Look& look = style.look_for(lighting);
  const bool afresh = crystal.panel() != layout_.panel || style.scale != layout_.scale || &look != look_;
  if (afresh) {
    layout_ = lay_out(*crystal.panel(), style.scale);
    look_ = &look;
    image_ = draw_housing(layout_, look);
    glass_ = Glass{layout_, look};
  }
  const Rect changed = glass_.paint(crystal, lighting, style.contrast, image_);
  return afresh ? image_.bounds() : changed;
}

Image draw(const Screen& screen, const Style& style) {
  Painter painter;
  painter.paint(Crystal{screen}, screen.lighting, style);
  return painter.image();
}

}  // namespace lcdtwin
