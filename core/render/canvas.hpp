// Draws shapes that are measured in millimetres into an image, with smooth edges.
#pragma once

#include <algorithm>
#include <concepts>

#include "core/render/image.hpp"
#include "core/render/shading.hpp"

namespace lcdtwin::shading {

/// A line with round ends.
struct Stroke {
  Point from;
  Point to;
  float radius;

  [[nodiscard]] Point low() const { return {std::min(from.x, to.x) - radius, std::min(from.y, to.y) - radius}; }
  [[nodiscard]] Point high() const { return {std::max(from.x, to.x) + radius, std::max(from.y, to.y) + radius}; }
  [[nodiscard]] float distance(Point point) const {
    const Point along = to - from;
    return (point - mix(from, to, ramp(0, along.dot(along), (point - from).dot(along)))).length() - radius;
  }
};

class Canvas {
 public:
  Canvas(Image& image, float pixels_per_mm) : image_{&image}, pixels_per_mm_{pixels_per_mm} {}

  /// Leaves these pixels alone from now on, because something else will cover them.
  void skip(const Rect& hidden) { hidden_ = hidden; }

  /// Calls `edit(pixel, point, coverage)` for each pixel that the shape touches.
  void visit(const auto& shape, const auto& edit) {
    const auto edge = [&](float mm, int margin, int limit) {
      return std::clamp(static_cast<int>(mm * pixels_per_mm_) + margin, 0, limit);
    };
    const int left = edge(shape.low().x, -1, image_->width);
    const int right = edge(shape.high().x, 2, image_->width);
    const int bottom = edge(shape.high().y, 2, image_->height);
    for (int y = edge(shape.low().y, -1, image_->height); y < bottom; ++y) {
      for (int x = left; x < right; ++x) {
        if (hidden_.contains(x, y)) {
          x = hidden_.right() - 1;
          continue;
        }
        const Point point = centre_of_pixel(x, y, pixels_per_mm_);
        const float covered = coverage(shape.distance(point), pixels_per_mm_);
        if (covered > 0) edit(image_->at(x, y), point, covered);
      }
    }
  }

  void fill(const auto& shape, const std::invocable<Point> auto& colour_at) {
    visit(shape, [&](Pixel& pixel, Point point, float covered) {
      pixel = to_pixel(mix(Colour::of(pixel), colour_at(point), covered));
    });
  }
  void fill(const auto& shape, Colour colour) {
    fill(shape, [=](Point /*point*/) { return colour; });
  }

 private:
  Image* image_;
  float pixels_per_mm_;
  Rect hidden_;
};

}  // namespace lcdtwin::shading
