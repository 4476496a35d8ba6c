// The liquid crystal, which follows its drive slowly: that is why fast scrolling smears and clearing flickers.
#pragma once

#include <array>
#include <vector>

#include "core/base/stamp.hpp"
#include "core/panel/screen.hpp"

namespace lcdtwin {

/// How far each dot has turned. A level is an RMS voltage on a scale where 0 is an off dot and 1 an on dot, at the duty
/// that the glass was made for. Other duties go beyond both: after a reset, a 16x2's blank first row is at 0.53.
class Crystal {
 public:
  /// Time constants of a first-order response.
  static constexpr Nanos rise_time = 60ms;
  static constexpr Nanos fall_time = 80ms;
  static constexpr int max_dot_rows = 11;
  /// Of one cell, row by row.
  using Levels = std::array<float, std::size_t{glyph_width} * max_dot_rows>;

  Crystal() = default;
  /// At rest, showing the screen.
  explicit Crystal(const Screen& screen);

  /// Drives the glass with the screen for that long, and returns whether any dot moved. A screen of another panel
  /// than the last is shown at once.
  bool advance(const Screen& screen, Nanos elapsed);
  /// Whether more time would change nothing, while the screen stays as it last was.
  [[nodiscard]] bool settled() const;

  /// Null until it has been given a screen.
  [[nodiscard]] const Panel* panel() const { return panel_; }
  [[nodiscard]] const Levels& levels(Place place) const { return cells_[place.row * panel_->cols + place.col].levels; }
  bool operator==(const Crystal&) const = default;

 private:
  struct CellState {
    Cell drive;
    Levels targets{};
    Levels levels{};
    bool settled = true;
    bool operator==(const CellState&) const = default;
  };

  const Panel* panel_ = nullptr;
  std::vector<CellState> cells_;
};

}  // namespace lcdtwin
