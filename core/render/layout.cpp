#include "core/render/layout.hpp"

#include "core/base/text.hpp"
#include "core/render/shading.hpp"
#include "core/render/style.hpp"

namespace lcdtwin {
namespace {

/// Millimetres in one direction. Each margin lies on both sides of the part within it.
struct Measures {
  float dot_pitch;
  float dot_gap;
  float cell_gap;  // beyond the dot gap
  float window_margin;
  float bezel_margin;
  float board_margin;
};
struct Drawing {
  Measures across;
  Measures down;
};

// Three common modules: boards of 80 x 36, 98 x 60 and 190 x 54 mm. Other panels borrow from the nearest.
constexpr Drawing drawing_16x2{{0.60F, 0.05F, 0.55F, 4.9F, 2.6F, 4.4F}, {0.70F, 0.05F, 0.35F, 2.2F, 4.6F, 5.4F}};
constexpr Drawing drawing_20x4{{0.60F, 0.05F, 0.55F, 2.8F, 10.4F, 0.6F}, {0.60F, 0.05F, 0.55F, 2.2F, 7.4F, 10.F}};
constexpr Drawing drawing_40x4{{0.57F, 0.07F, 0.68F, 3.3F, 9.5F, 12.F}, {0.62F, 0.07F, 1.13F, 3.1F, 5.7F, 6.5F}};

Drawing drawing_for(const Panel& panel) {
  if (panel.controllers() == 2) return drawing_40x4;
  if (panel.rows == 4) return drawing_20x4;
  Drawing drawing = drawing_16x2;
  if (panel.cols < 16) drawing.across.board_margin = 9.5F;  // too short for the header, which moves to the side
  return drawing;
}

DotAxis dot_axis(const Measures& mm, int dots, float pixels_per_mm) {
  const int pitch = shading::nearest(mm.dot_pitch * pixels_per_mm);
  const int gap = std::max(1, shading::nearest(mm.cell_gap * pixels_per_mm));
  return {dots, pitch, static_cast<float>(pitch) * (1 - mm.dot_gap / mm.dot_pitch), dots * pitch + gap};
}

/// The cell whose share of the axis holds that distance from the first dot; out of range if none does.
int cell_along(const DotAxis& axis, int distance) {
  const int shifted = distance + axis.cell_gap() / 2;
  return shifted < 0 ? -1 : shifted / axis.cell_pitch;
}

}  // namespace

Rect Layout::cell_rect(Place place) const {
  return {active.x + place.col * across.cell_pitch, active.y + place.row * down.cell_pitch, across.cell_size(),
          down.cell_size()};
}

Rect Layout::dot_rect(Place place, int x, int y) const {
  const Rect cell = cell_rect(place);
  return {cell.x + x * across.dot_pitch, cell.y + y * down.dot_pitch, across.dot_pitch, down.dot_pitch};
}

std::optional<Place> Layout::cell_at(int x, int y) const {
  if (!window.contains(x, y)) return {};
  const Place place{cell_along(down, y - active.y), cell_along(across, x - active.x)};
  if (place.row < 0 || place.row >= panel->rows || place.col < 0 || place.col >= panel->cols) return {};
  return place;
}

Layout lay_out(const Panel& panel, int scale) {
  if (scale < 1 || scale > Style::max_scale) {
    throw Error{concat("the scale must be from 1 to ", Style::max_scale, ", not ", scale)};
  }
  const Drawing mm = drawing_for(panel);
  Layout layout{&panel, scale, static_cast<float>(scale) / mm.across.dot_pitch};
  layout.across = dot_axis(mm.across, glyph_width, layout.pixels_per_mm);
  layout.down = dot_axis(mm.down, panel.dot_rows, layout.pixels_per_mm);

  const auto grow = [&](const Rect& inner, float Measures::* margin) {
    return inner.grown(shading::nearest(mm.across.*margin * layout.pixels_per_mm),
                       shading::nearest(mm.down.*margin * layout.pixels_per_mm));
  };
  layout.active = {0, 0, panel.cols * layout.across.cell_pitch - layout.across.cell_gap(),
                   panel.rows * layout.down.cell_pitch - layout.down.cell_gap()};
  layout.window = grow(layout.active, &Measures::window_margin);
  layout.bezel = grow(layout.window, &Measures::bezel_margin);
  layout.board = grow(layout.bezel, &Measures::board_margin);

  const Rect board = layout.board;
  for (Rect* part : {&layout.active, &layout.window, &layout.bezel, &layout.board}) {
    part->x -= board.x;
    part->y -= board.y;
  }
  return layout;
}

int scale_to_fit(const Panel& panel, int width, int height) {
  for (int scale = Style::max_scale; scale > 1; --scale) {
    const Rect board = lay_out(panel, scale).board;
    if (board.width <= width && board.height <= height) return scale;
  }
  return 1;
}

}  // namespace lcdtwin
