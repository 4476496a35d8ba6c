// Lengths are in millimetres, and the light comes from the top left.
#include "core/render/housing.hpp"

#include <array>
#include <string_view>
#include <vector>

#include "core/render/canvas.hpp"

namespace lcdtwin::shading {
namespace {

constexpr Colour mask_on_laminate{6, 72, 42};
constexpr Colour mask_on_copper{16, 108, 60};
constexpr Colour bare_laminate{120, 132, 84};
constexpr Colour gold{206, 170, 88};
constexpr Colour silkscreen{222, 230, 220};
constexpr float header_pitch = 2.54F;
constexpr float pin_hole_radius = 0.5F;
constexpr float screw_hole_radius = 1.25F;

class Board {
 public:
  Board(const Layout& layout, Image& image)
      : canvas_{image, layout.pixels_per_mm},
        pixels_per_mm_{layout.pixels_per_mm},
        outline_{Box::of(layout.board, pixels_per_mm_, 0.6F)},
        bezel_{Box::of(layout.bezel, pixels_per_mm_, 0.9F)} {
    const int corner = nearest(pixels_per_mm_);
    canvas_.skip(layout.bezel.grown(-corner, -corner));
    place_holes(layout.panel->controllers() == 2 ? 18 : 16);
  }

  void draw(bool backlit) {
    canvas_.fill(outline_.grown(1), mix(bare_laminate, mask_on_laminate, 0.5F));
    canvas_.fill(outline_.grown(-0.12F), mask_on_laminate);
    canvas_.fill(outline_.grown(-0.7F), mask_on_copper);
    draw_tracks();
    draw_pads();
    if (backlit) draw_backlight_end();
    light();
    cut_out();
  }

 private:
  [[nodiscard]] bool header_at_side() const { return bezel_.low().x > 8; }

  void place_holes(int pins) {
    const float inset = header_at_side() && bezel_.low().y > 6 ? 3.5F : 2.5F;
    const Point far = outline_.high() - Point{inset, inset};
    screws_ = {{{inset, inset}, {far.x, inset}, {inset, far.y}, far}};
    const int columns = header_at_side() ? 2 : pins;
    const int rows = pins / columns;
    const Point first = header_at_side()
                            ? Point{inset, outline_.centre.y - header_pitch * static_cast<float>(rows - 1) / 2}
                            : Point{8, 2.5F};
    for (int pin = 0; pin < pins; ++pin) {
      const int row = pin / columns;
      pins_.push_back(first + Point{static_cast<float>(pin % columns), static_cast<float>(row)} * header_pitch);
    }
  }

  /// Copper, and the strip round it that is etched away.
  void draw_track(std::initializer_list<Point> corners) {
    for (const auto& [radius, colour] : {std::pair{0.36F, mask_on_laminate}, {0.15F, mask_on_copper * 1.08F}}) {
      for (const Point* to = corners.begin() + 1; to != corners.end(); ++to) {
        canvas_.fill(Stroke{to[-1], *to, radius}, colour);
      }
    }
  }

  void draw_via(Point centre) {
    canvas_.fill(Box::circle(centre, 0.62F), mask_on_laminate);
    canvas_.fill(Box::circle(centre, 0.42F), mask_on_copper * 1.25F);
    canvas_.fill(Box::circle(centre, 0.19F), mask_on_laminate * 0.35F);
  }

  void draw_tracks() {
    // From the header to under the bezel. Pin 1 is ground, and joins the copper all round it.
    for (std::size_t pin = 1; pin < pins_.size(); ++pin) {
      const Point pad = pins_[pin];
      if (!header_at_side()) {
        const float bend = mix(pad.y + 1.5F, bezel_.low().y - 1.2F, 0.4F);
        draw_track({pad, {pad.x, bend}, {pad.x + 1.2F, bend + 1.2F}, {pad.x + 1.2F, bezel_.low().y + 1}});
      } else if (pin % 2 == 1) {
        draw_track({pad, {bezel_.low().x + 1, pad.y}});
      } else {
        const float between = header_pitch / 2;
        draw_track({pad, pad + Point{between, -between}, {bezel_.low().x + 1, pad.y - between}});
      }
    }
    // From the glass's contacts along the lower edge to the chips on the back.
    const float edge = bezel_.high().y;
    const float room = outline_.high().y - edge - 2.6F;
    const int count = static_cast<int>((bezel_.half.x * 2 - 12) / 1.7F);
    for (int i = 0; i < count; ++i) {
      if (speckle(i / 3, 1) < -0.3F) continue;
      const Point start{bezel_.low().x + 5 + 1.7F * static_cast<float>(i), edge - 1};
      const Point bend{start.x, edge + room * (0.2F + 0.3F * static_cast<float>(i % 3))};
      const Point via = bend + Point{0.6F, 0.6F};
      draw_track({start, bend, via});
      draw_via(via);
    }
  }

  void draw_pad(const Box& pad, float hole_radius) {
    canvas_.fill(pad.grown(0.22F), mask_on_laminate);
    canvas_.fill(pad, [&](Point point) {
      const Point offset = point - pad.centre;
      const float towards_light = -(offset.x + offset.y) / (pad.half.x + pad.half.y);
      const float bore = ease(hole_radius + 0.2F, hole_radius, offset.length());
      const float rim = ease(-0.15F, 0, pad.distance(point));
      const float shine = 0.16F * towards_light - bore * (0.3F + 0.6F * towards_light) - 0.2F * rim;
      return gold * (1 + shine + 0.05F * mottle(point * 3));
    });
  }

  void draw_pads() {
    for (const Point screw : screws_) draw_pad(Box::circle(screw, 2.05F), screw_hole_radius);
    const Point half = header_at_side() ? Point{0.88F, 0.88F} : Point{0.9F, 1.25F};
    for (std::size_t pin = 0; pin < pins_.size(); ++pin) {
      draw_pad({pins_[pin], half, pin == 0 ? 0.1F : half.x}, pin_hole_radius);
    }
    if (header_at_side()) return;
    draw_one(pins_.front() + Point{-2.1F, -0.65F});
    draw_one(pins_.back() + Point{1.9F, -0.65F});
    draw_six(pins_.back() + Point{2.5F, -0.65F});
  }

  void print(Point origin, std::initializer_list<Point> corners) {
    for (const Point* to = corners.begin() + 1; to != corners.end(); ++to) {
      canvas_.fill(Stroke{origin + to[-1], origin + *to, 0.09F}, silkscreen);
    }
  }
  void draw_one(Point top) { print(top, {{-0.28F, 0.26F}, {0, 0}, {0, 1.3F}}); }
  void draw_six(Point corner) {
    print(corner, {{0.6F, 0}, {0.3F, 0.04F}, {0, 0.45F}, {0, 1.08F}, {0.2F, 1.3F}, {0.55F, 1.3F}, {0.75F, 1.08F}});
    print(corner, {{0.75F, 1.08F}, {0.75F, 0.75F}, {0.55F, 0.55F}, {0, 0.58F}});
  }

  /// The white plastic of the light guide sticks out from under the bezel, with the two leads of its LEDs.
  void draw_backlight_end() {
    if (outline_.high().x - bezel_.high().x < 4) return;
    const Box plastic{{bezel_.high().x, bezel_.centre.y}, {2.3F, bezel_.half.y * 0.62F}, 1.1F};
    for (const float side : {-1.F, 1.F}) {
      const Box solder{plastic.centre + Point{2.5F, side * plastic.half.y * 0.45F}, {1.05F, 0.85F}, 0.8F};
      canvas_.fill(solder.grown(0.2F), mask_on_laminate);
      canvas_.fill(solder, [&](Point point) {
        return Colour{186, 190, 194} *
               (0.5F + 0.8F * ease(1.2F, 0, (point - solder.centre + Point{-0.3F, 0.3F}).length()));
      });
    }
    canvas_.visit(plastic.grown(1.2F), [&](Pixel& pixel, Point point, float /*covered*/) {
      pixel =
          to_pixel(Colour::of(pixel) * mix(0.5F, 1.F, ease(-0.3F, 0.5F, plastic.distance(point - Point{0.2F, 0.4F}))));
    });
    canvas_.fill(plastic, [&](Point point) {
      return Colour{246, 246, 238} * mix(1.F, 0.78F, ease(-0.45F, 0, plastic.distance(point + Point{0.08F, 0.12F})));
    });
  }

  /// The gloss of the solder mask, the weave beneath it, and the bezel's shadow.
  void light() {
    canvas_.visit(outline_.grown(1), [&](Pixel& pixel, Point point, float /*covered*/) {
      const float slope = point.x / outline_.high().x + point.y / outline_.high().y - 1;
      const float texture = 0.04F * mottle(point * 0.2F) + 0.028F * mottle(point * 3.3F);
      const float cast = mix(0.5F, 1.F, ease(-0.9F, 1.1F, bezel_.distance(point - Point{0.45F, 0.9F})));
      const float contact = mix(0.6F, 1.F, ease(-0.2F, 0.7F, bezel_.distance(point)));
      const Colour gloss = Colour::grey(14 * ease(0.2F, -1, slope));
      pixel = to_pixel((Colour::of(pixel) * (1 - 0.1F * slope + texture) + gloss) * (cast * contact));
    });
  }

  void cut_out() {
    canvas_.visit(outline_.grown(1), [&](Pixel& pixel, Point point, float /*covered*/) {
      pixel.a = to_byte(255 * coverage(outline_.distance(point), pixels_per_mm_));
    });
    const auto drill = [](Pixel& pixel, Point /*point*/, float covered) { pixel.a = to_byte(255 * (1 - covered)); };
    for (const Point screw : screws_) canvas_.visit(Box::circle(screw, screw_hole_radius), drill);
    for (const Point pin : pins_) canvas_.visit(Box::circle(pin, pin_hole_radius), drill);
  }

  Canvas canvas_;
  float pixels_per_mm_;
  Box outline_;
  Box bezel_;
  std::array<Point, 4> screws_{};
  std::vector<Point> pins_;
};

/// Pressed steel in black paint. It is drawn from its relief, so that every edge catches the light as it should.
class Bezel {
 public:
  explicit Bezel(const Layout& layout)
      : outline_{Box::of(layout.bezel, layout.pixels_per_mm, 0.9F)},
        window_{Box::of(layout.window, layout.pixels_per_mm, Layout::window_radius_mm)},
        step_{std::max(0.06F, 0.5F / layout.pixels_per_mm)} {}

  [[nodiscard]] const Box& outline() const { return outline_; }

  Colour operator()(Point point) const {
    const Point slope = Point{height(point + Point{step_, 0}) - height(point - Point{step_, 0}),
                              height(point + Point{0, step_}) - height(point - Point{0, step_})} *
                        (0.5F / step_);
    const float facing = (0.35F * slope.x + 0.62F * slope.y + 0.7F) / std::sqrt(1 + slope.dot(slope));
    const Point offset = point - outline_.centre;
    const float sweep = ease(1.3F, -1.3F, 0.8F * offset.x / outline_.half.x + 0.5F * offset.y / outline_.half.y);
    const float paint = 1 + 0.06F * mottle(point * 6) + 0.05F * mottle(point * 0.25F);
    const float glint = ease(0.72F, 1.05F, facing);
    return Colour{0.96F, 1, 1.07F} * ((5 + mix(24.F, 52.F, sweep) * std::max(facing, 0.F) + 78 * glint) * paint);
  }

 private:
  /// The edges roll off, and a stiffening groove runs above and below the window.
  [[nodiscard]] float height(Point point) const {
    const float outer = ramp(-0.8F, 0.1F, outline_.distance(point));
    const float inner = ramp(0.45F, -0.1F, window_.distance(point));
    const Box groove{{0, (outline_.half.y + window_.half.y) / 2}, {window_.half.x - 1.5F, 0.4F}, 0.4F};
    const float pressed =
        ease(0.3F, -0.35F, groove.distance({point.x - outline_.centre.x, std::abs(point.y - outline_.centre.y)}));
    return -0.7F * outer * outer - 0.35F * inner * inner - 0.17F * pressed;
  }

  Box outline_;
  Box window_;
  float step_;  // over which slopes are measured
};

}  // namespace
}  // namespace lcdtwin::shading

namespace lcdtwin {

Image draw_housing(const Layout& layout, const Look& look) {
  Image image = Image::transparent(layout.board.width, layout.board.height);
  shading::Board{layout, image}.draw(look.backlight != Look::Backlight::none);

  shading::Canvas canvas{image, layout.pixels_per_mm};
  const int corner = shading::nearest(Layout::window_radius_mm * layout.pixels_per_mm);
  canvas.skip(layout.window.grown(-corner, 0));
  const shading::Bezel bezel{layout};
  canvas.fill(bezel.outline(), bezel);
  return image;
}

}  // namespace lcdtwin
