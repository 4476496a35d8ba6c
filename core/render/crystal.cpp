#include "core/render/crystal.hpp"

#include <algorithm>
#include <cmath>

namespace lcdtwin {
namespace {

/// Closer than this to its target, a dot has arrived.
constexpr float level_tolerance = 1.F / 512;

/// The RMS voltage on a dot, in steps of the bias ladder. It has `selected` steps across it during its own common's
/// turn, and one during the turn of each other.
float rms_steps(int selected, int duty) {
  return std::sqrt(static_cast<float>(selected * selected + duty - 1) / static_cast<float>(duty));
}

Crystal::Levels targets_of(const Cell& cell, const Panel& panel) {
  // The ladder is soldered for the duty that the glass needs, whatever duty the controller has been told.
  const int bias = panel.needs_two_lines() ? 5 : 4;
  const int design_duty = panel.needs_two_lines() ? 16 : panel.dot_rows;
  const float design_off = rms_steps(bias - 2, design_duty);
  const float design_on = rms_steps(bias, design_duty);
  const auto level = [&](float steps) { return (steps - design_off) / (design_on - design_off); };
  const float on = level(rms_steps(bias, cell.duty));
  const float off = level(rms_steps(bias - 2, cell.duty));
  const float never_selected = level(1);

  Crystal::Levels targets{};
  for (int y = 0; y < panel.dot_rows; ++y) {
    for (int x = 0; x < glyph_width; ++x) {
      const float scanned = (cell.dots[y] >> (glyph_width - 1 - x) & 1) != 0 ? on : off;
      targets[y * glyph_width + x] = y < cell.scanned ? scanned : never_selected;
    }
  }
  return targets;
}

/// exp(-elapsed / time_constant), as the limit that defines it, since libm's last bit differs between machines.
float remaining_after(Nanos elapsed, Nanos time_constant) {
  constexpr int squarings = 20;
  const double ratio = static_cast<double>(elapsed.count()) / static_cast<double>(time_constant.count());
  double remaining = 1 - std::clamp(ratio, 0.0, 20.0) / (1 << squarings);
  for (int i = 0; i < squarings; ++i) remaining *= remaining;
  return static_cast<float>(remaining);
}

}  // namespace

Crystal::Crystal(const Screen& screen) : panel_{screen.panel} {
  cells_.reserve(screen.cells.size());
  for (const Cell& cell : screen.cells) {
    const Levels targets = targets_of(cell, *panel_);
    cells_.push_back({cell, targets, targets});
  }
}

bool Crystal::advance(const Screen& screen, Nanos elapsed) {
  if (screen.panel != panel_) {
    *this = Crystal{screen};
    return true;
  }
  const float rising = remaining_after(elapsed, rise_time);
  const float falling = remaining_after(elapsed, fall_time);
  bool moved = false;
  for (std::size_t i = 0; i < cells_.size(); ++i) {
    CellState& cell = cells_[i];
    if (cell.drive != screen.cells[i]) {
      cell.drive = screen.cells[i];
      cell.targets = targets_of(cell.drive, *panel_);
      cell.settled = cell.levels == cell.targets;
    }
    if (cell.settled || elapsed <= Nanos{}) continue;
    for (std::size_t dot = 0; dot < cell.levels.size(); ++dot) {
      const float to_go = cell.targets[dot] - cell.levels[dot];
      const float left = to_go * (to_go > 0 ? rising : falling);
      cell.levels[dot] = cell.targets[dot] - (std::abs(left) < level_tolerance ? 0 : left);
    }
    cell.settled = cell.levels == cell.targets;
    moved = true;
  }
  return moved;
}

bool Crystal::settled() const { return std::ranges::all_of(cells_, &CellState::settled); }

}  // namespace lcdtwin
