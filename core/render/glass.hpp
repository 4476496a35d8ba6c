// What is seen through the bezel's window: the backlight, the reflector and the dots.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "core/render/crystal.hpp"
#include "core/render/image.hpp"
#include "core/render/layout.hpp"
#include "core/render/style.hpp"

namespace lcdtwin {

/// The part of a Painter that changes from frame to frame.
class Glass {
 public:
  Glass() = default;
  Glass(const Layout& layout, const Look& look);

  /// Paints over what the last call left in the image, and returns the part that it touched.
  Rect paint(const Crystal& crystal, const Lighting& lighting, double knob, Image& image);

 private:
  /// How one pixel of the window is lit.
  struct Light {
    float glow;   // by the backlight
    float room;   // by the room, past the bezel
    float sheen;  // by a reflection in the front of the glass
    float cover;  // the part of the pixel that the bezel leaves open
  };
  /// What that pixel shows with no dot and with a full one.
  struct Extremes {
    Pixel paper;
    Pixel ink;
  };
  /// What the dots do to one column or row of a cell's tile. Weights are in 256ths. Dots are numbered from 1, with a
  /// blank one at either end.
  struct Tap {
    int dot;
    int cover;
    int halo_dot;  // the halo comes from this dot and the next
    std::array<int, 2> halo;
  };
  /// A cell and the gaps into which its halo reaches: a shadow on positive glass, a bloom on negative. Tiles abut.
  struct TileAxis {
    int lead = 0;  // pixels before the first dot
    std::vector<Tap> taps;
  };
  using Opacities = std::array<std::array<std::uint8_t, glyph_width + 2>, Crystal::max_dot_rows + 2>;

  static TileAxis tile_axis(const DotAxis& axis, bool shadow);
  [[nodiscard]] Light light_at(int x, int y) const;
  void relight(const Lighting& lighting, Image& image);
  Rect paint_tile(Place place, const Opacities& dots, Image& image) const;

  Layout layout_{};
  const Look* look_ = nullptr;
  TileAxis across_;
  TileAxis down_;
  std::vector<Light> lights_;
  std::optional<Lighting> lighting_;
  std::vector<Extremes> extremes_;
  int halo_strength_ = 0;
  std::vector<Opacities> painted_;  // of each cell
};

}  // namespace lcdtwin
