#include "core/render/glass.hpp"

#include "core/render/shading.hpp"

namespace lcdtwin {
namespace {

using shading::Colour;

/// The colour of the bezel's lip, where the window's round corners meet it.
constexpr Colour window_lip{7, 7, 8};

/// How much of the light a dot blocks or, on negative glass, lets through. The contrast sets the supply of the bias
/// ladder, and so multiplies every dot's voltage. Voltages are parts of the supply that suits a two-line glass.
std::uint8_t dot_opacity(float level, float contrast) {
  constexpr float off_volts = 0.245F;
  constexpr float on_volts = 0.316F;
  constexpr float threshold = 0.238F;
  constexpr float saturation = 0.322F;
  constexpr float electrode = 0.02F;  // shows faintly with no voltage at all
  const float volts = shading::mix(off_volts, on_volts, level) * (1 + 0.6F * (contrast - 0.5F));
  const float turned = (shading::ramp(threshold, saturation, volts) + shading::ease(threshold, saturation, volts)) / 2;
  return shading::to_byte(255 * shading::mix(electrode, 1.F, turned));
}

/// Light adds up in proportion to about the square of its sRGB value.
constexpr Colour to_light(Colour colour) { return colour * colour; }
Colour from_light(Colour light) { return {std::sqrt(light.r), std::sqrt(light.g), std::sqrt(light.b)}; }

/// What an RGB backlight makes of white. No LED is as pure as a screen's primaries.
Colour backlight_tint(const Look& look, const Lighting& lighting) {
  if (look.backlight != Look::Backlight::rgb) return Colour::grey(1);
  const Colour set = Colour::of(lighting.colour.value_or(Rgb{})) * (1.F / 255);
  return Colour::grey(0.16F) + set * 0.84F;
}

constexpr std::uint8_t blend_byte(int from, int to, int part) {
  return static_cast<std::uint8_t>((from * (256 - part) + to * part + 128) >> 8);
}

}  // namespace

Glass::Glass(const Layout& layout, const Look& look)
    : layout_{layout},
      look_{&look},
      across_{tile_axis(layout.across, !look.negative())},
      down_{tile_axis(layout.down, !look.negative())},
      painted_(layout.panel->cells()) {
  const Rect window = layout.window;
  lights_.reserve(static_cast<std::size_t>(window.width) * window.height);
  for (int y = window.y; y < window.bottom(); ++y) {
    for (int x = window.x; x < window.right(); ++x) lights_.push_back(light_at(x, y));
  }
}

Glass::TileAxis Glass::tile_axis(const DotAxis& axis, bool shadow) {
  const auto pitch = static_cast<float>(axis.dot_pitch);
  const float blur = std::min(pitch, static_cast<float>(axis.cell_gap())) / 2;
  const float offset = shadow ? blur : 0;  // the room's light comes from the top left
  TileAxis tile{shadow ? 0 : axis.cell_gap() / 2, {}};
  for (int pixel = -tile.lead; pixel < axis.cell_pitch - tile.lead; ++pixel) {
    Tap tap{};
    if (pixel >= 0 && pixel < axis.cell_size()) {
      tap.dot = pixel / axis.dot_pitch + 1;
      tap.cover =
          shading::nearest(256 * shading::ramp(0, 1, axis.dot_size - static_cast<float>(pixel % axis.dot_pitch)));
    }
    // The halo fades from one dot to the next across the nearest boundary between two.
    const float position = static_cast<float>(pixel) + 0.5F - offset;
    tap.halo_dot = std::min(shading::nearest(std::max(position / pitch, 0.F)), axis.dots);
    const float past_boundary = position - static_cast<float>(tap.halo_dot) * pitch;
    const int next = shading::nearest(256 * shading::ease(-blur, blur, past_boundary));
    tap.halo = {256 - next, next};
    tile.taps.push_back(tap);
  }
  return tile;
}

Glass::Light Glass::light_at(int x, int y) const {
  using shading::ease;
  const auto window = shading::Box::of(layout_.window, layout_.pixels_per_mm, Layout::window_radius_mm);
  const shading::Point point = shading::centre_of_pixel(x, y, layout_.pixels_per_mm);
  const float depth = -window.distance(point);
  const float across = (point.x - window.centre.x) / window.half.x;
  const float down = (point.y - window.centre.y) / window.half.y;

  // The LEDs shine in from the right-hand edge, through a diffuser that is never quite even.
  const float from_leds = window.high().x - point.x;
  const float spread = 0.94F + 0.07F * across - 0.13F * across * across - 0.12F * down * down;
  const float glow = spread + 0.22F * ease(14, 0, from_leds) + 0.025F * shading::mottle(point * 0.11F);
  const float bezel_shadow = ease(-0.3F, 1.1F, -window.distance(point - shading::Point{0.35F, 0.6F}));
  const float rim = ease(-0.25F, 0.55F, depth);
  const float reflection = ease(0.1F, -0.9F, across + 0.45F * down * window.half.y / window.half.x + 0.15F * down);
  return {.glow = glow * shading::mix(0.25F, 1.F, rim) * shading::mix(0.72F, 1.F, bezel_shadow),
          .room = (1 - 0.08F * across - 0.05F * down) * shading::mix(0.5F, 1.F, rim) *
                  shading::mix(0.3F, 1.F, bezel_shadow),
          .sheen = 7 * reflection * bezel_shadow,
          .cover = shading::coverage(-depth, layout_.pixels_per_mm)};
}

void Glass::relight(const Lighting& lighting, Image& image) {
  const float level =
      look_->backlight == Look::Backlight::none ? 0 : shading::ramp(0, 1, static_cast<float>(lighting.backlight));
  const Colour tint = backlight_tint(*look_, lighting);
  const float room_share = (1 - level) * (1 - level);  // the eye adapts to a lit display
  const auto mixer = [&](Rgb lit, Rgb unlit) {
    return [glow = to_light(Colour::of(lit) * tint) * level,
            room = to_light(Colour::of(unlit)) * room_share](const Light& light) {
      const Colour seen = from_light(glow * light.glow + room * light.room) + Colour::grey(light.sheen);
      return shading::to_pixel(shading::mix(window_lip, seen, light.cover));
    };
  };
  const auto paper = mixer(look_->lit.paper, look_->unlit.paper);
  const auto ink = mixer(look_->lit.ink, look_->unlit.ink);

  extremes_.resize(lights_.size());
  const Rect window = layout_.window;
  std::size_t index = 0;
  for (int y = window.y; y < window.bottom(); ++y) {
    for (int x = window.x; x < window.right(); ++x, ++index) {
      extremes_[index] = {paper(lights_[index]), ink(lights_[index])};
      if (lights_[index].cover > 0) image.at(x, y) = extremes_[index].paper;
    }
  }
  // A backlight washes shadows out, and is what makes a negative glass bloom.
  halo_strength_ = shading::nearest(256 * (look_->negative() ? 0.3F * level : shading::mix(0.28F, 0.15F, level)));
  lighting_ = lighting;
}

Rect Glass::paint(const Crystal& crystal, const Lighting& lighting, double knob, Image& image) {
  const bool relit = !lighting_ || lighting_->backlight != lighting.backlight || lighting_->colour != lighting.colour;
  if (relit) relight(lighting, image);
  Rect changed = relit ? layout_.window : Rect{};

  const Panel& panel = *layout_.panel;
  const auto contrast = static_cast<float>(knob + lighting.contrast - 0.5);
  for (int index = 0; index < panel.cells(); ++index) {
    const Place place{index / panel.cols, index % panel.cols};
    const Crystal::Levels& levels = crystal.levels(place);
    Opacities dots{};
    for (int y = 0; y < panel.dot_rows; ++y) {
      for (int x = 0; x < glyph_width; ++x) dots[y + 1][x + 1] = dot_opacity(levels[y * glyph_width + x], contrast);
    }
    if (!relit && dots == painted_[index]) continue;
    painted_[index] = dots;
    changed = changed.united(paint_tile(place, dots, image));
  }
  return changed;
}

Rect Glass::paint_tile(Place place, const Opacities& dots, Image& image) const {
  const Rect cell = layout_.cell_rect(place);
  const Rect tile{cell.x - across_.lead, cell.y - down_.lead, layout_.across.cell_pitch, layout_.down.cell_pitch};
  const Rect window = layout_.window;
  int y = tile.y;
  for (const Tap& row : down_.taps) {
    std::array<int, glyph_width + 2> solids{};
    std::array<int, glyph_width + 2> halos{};
    for (int x = 1; x <= glyph_width; ++x) {
      solids[x] = dots[row.dot][x] * row.cover;
      halos[x] = (dots[row.halo_dot][x] * row.halo[0] + dots[row.halo_dot + 1][x] * row.halo[1]) * halo_strength_ >> 8;
    }
    const Extremes* extremes = &extremes_[static_cast<std::size_t>(y - window.y) * window.width + tile.x - window.x];
    Pixel* pixel = &image.at(tile.x, y++);
    for (const Tap& column : across_.taps) {
      const int solid = solids[column.dot] * column.cover >> 16;
      const int halo = (halos[column.halo_dot] * column.halo[0] + halos[column.halo_dot + 1] * column.halo[1]) >> 16;
      const int part = solid + (halo * (256 - solid) >> 8);
      const auto [paper, ink] = *extremes++;
      *pixel++ = {blend_byte(paper.r, ink.r, part), blend_byte(paper.g, ink.g, part), blend_byte(paper.b, ink.b, part),
                  255};
    }
  }
  return tile;
}

}  // namespace lcdtwin
