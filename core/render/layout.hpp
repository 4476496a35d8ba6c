// Where the parts of a module are in its picture.
#pragma once

#include <optional>

#include "core/panel/screen.hpp"
#include "core/render/image.hpp"

namespace lcdtwin {

/// The dots along one direction. Pitches are whole pixels, so that every dot is drawn alike.
struct DotAxis {
  int dots;        ///< In a cell.
  int dot_pitch;   ///< From one dot to the next.
  float dot_size;  ///< The pitch less the gap.
  int cell_pitch;  ///< From one cell to the next.

  [[nodiscard]] int cell_size() const { return dots * dot_pitch; }
  [[nodiscard]] int cell_gap() const { return cell_pitch - cell_size(); }
};

/// In pixels.
struct Layout {
  static constexpr float window_radius_mm = 0.7F;

  const Panel* panel;
  int scale;
  float pixels_per_mm;
  DotAxis across;
  DotAxis down;
  Rect board;   ///< The whole picture.
  Rect bezel;   ///< The metal frame.
  Rect window;  ///< The glass that the bezel leaves open.
  Rect active;  ///< From the first dot to the last.

  [[nodiscard]] Rect cell_rect(Place place) const;
  [[nodiscard]] Rect dot_rect(Place place, int x, int y) const;
  /// The cell under a pixel. The gap between two cells is shared between them.
  [[nodiscard]] std::optional<Place> cell_at(int x, int y) const;
};

/// Throws Error for a scale outside 1 to Style::max_scale.
Layout lay_out(const Panel& panel, int scale);
/// The largest scale whose picture fits into that many pixels, or 1 if none does.
int scale_to_fit(const Panel& panel, int width, int height);

}  // namespace lcdtwin
