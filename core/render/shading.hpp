// The arithmetic of drawing. It keeps to + - * / and sqrt, which IEEE 754 fixes to the last bit; the rest of libm
// differs between machines, and so would the pictures.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "core/panel/screen.hpp"
#include "core/render/image.hpp"

namespace lcdtwin::shading {

/// From 0 to 255 in each part, unless it is a factor.
struct Colour {
  float r, g, b;

  static constexpr Colour grey(float value) { return {value, value, value}; }
  static constexpr Colour of(const auto& bytes) {
    return {static_cast<float>(bytes.r), static_cast<float>(bytes.g), static_cast<float>(bytes.b)};
  }
  constexpr Colour operator+(Colour other) const { return {r + other.r, g + other.g, b + other.b}; }
  constexpr Colour operator*(Colour other) const { return {r * other.r, g * other.g, b * other.b}; }
  constexpr Colour operator*(float factor) const { return {r * factor, g * factor, b * factor}; }
};

/// The nearest whole number to a value that is not negative.
constexpr int nearest(float value) { return (static_cast<int>(value * 2) + 1) / 2; }
constexpr std::uint8_t to_byte(float value) {
  return static_cast<std::uint8_t>(nearest(std::clamp(value, 0.F, 255.F)));
}
constexpr Pixel to_pixel(Colour colour) { return {to_byte(colour.r), to_byte(colour.g), to_byte(colour.b), 255}; }

template <class Value>
constexpr Value mix(Value from, Value to, float part) {
  return from * (1 - part) + to * part;
}
/// 0 at `from`, 1 at `to`, and level beyond them.
constexpr float ramp(float from, float to, float value) { return std::clamp((value - from) / (to - from), 0.F, 1.F); }
constexpr float ease(float from, float to, float value) {
  const float part = ramp(from, to, value);
  return part * part * (3 - 2 * part);
}

/// In millimetres from the board's top left corner.
struct Point {
  float x, y;

  constexpr Point operator+(Point other) const { return {x + other.x, y + other.y}; }
  constexpr Point operator-(Point other) const { return {x - other.x, y - other.y}; }
  constexpr Point operator*(float factor) const { return {x * factor, y * factor}; }
  [[nodiscard]] constexpr float dot(Point other) const { return x * other.x + y * other.y; }
  [[nodiscard]] float length() const { return std::sqrt(dot(*this)); }
};

constexpr Point centre_of_pixel(int x, int y, float pixels_per_mm) {
  return Point{static_cast<float>(x) + 0.5F, static_cast<float>(y) + 0.5F} * (1 / pixels_per_mm);
}

/// A rectangle with round corners.
struct Box {
  Point centre;
  Point half;
  float radius;

  static constexpr Box circle(Point centre, float radius) { return {centre, {radius, radius}, radius}; }
  static constexpr Box of(const Rect& rect, float pixels_per_mm, float radius) {
    const Point half = Point{static_cast<float>(rect.width), static_cast<float>(rect.height)} * (0.5F / pixels_per_mm);
    return {Point{static_cast<float>(rect.x), static_cast<float>(rect.y)} * (1 / pixels_per_mm) + half, half, radius};
  }
  [[nodiscard]] constexpr Point low() const { return centre - half; }
  [[nodiscard]] constexpr Point high() const { return centre + half; }
  [[nodiscard]] constexpr Box grown(float by) const {
    return {centre, half + Point{by, by}, std::max(radius + by, 0.F)};
  }
  /// To its outline; negative inside.
  [[nodiscard]] float distance(Point point) const {
    const float x = std::abs(point.x - centre.x) - half.x + radius;
    const float y = std::abs(point.y - centre.y) - half.y + radius;
    return (x > 0 && y > 0 ? Point{x, y}.length() : std::max(x, y)) - radius;
  }
};

/// The part of a pixel that a shape covers, from the distance of its centre to the outline.
constexpr float coverage(float distance, float pixels_per_mm) { return ramp(0.5F, -0.5F, distance * pixels_per_mm); }

/// From -1 to 1, with no pattern.
constexpr float speckle(int x, int y) {
  std::uint32_t hash = static_cast<std::uint32_t>(x) * 0x9E3779B1U + static_cast<std::uint32_t>(y) * 0x85EBCA77U;
  hash = (hash ^ hash >> 15) * 0x2C1B3C6DU;
  hash = (hash ^ hash >> 13) * 0x297A2D39U;
  return static_cast<float>(hash >> 16) / 32768 - 1;
}

/// From -1 to 1, in soft patches about one unit across. The coordinates must not be negative.
constexpr float mottle(Point point) {
  const int x = static_cast<int>(point.x);
  const int y = static_cast<int>(point.y);
  const float across = ease(0, 1, point.x - static_cast<float>(x));
  return mix(mix(speckle(x, y), speckle(x + 1, y), across), mix(speckle(x, y + 1), speckle(x + 1, y + 1), across),
             ease(0, 1, point.y - static_cast<float>(y)));
}

}  // namespace lcdtwin::shading
