// From a firmware's PWM values to the look of the glass.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "core/panel/screen.hpp"

namespace lcdtwin {

/// For a contrast byte that is so many steps darker than the factory's. The slope is modelled.
constexpr double contrast_from(int steps_darker) { return std::clamp(0.5 + steps_darker / 255.0, 0.0, 1.0); }

/// Each LED's share of its brightest, from 0 to 1.
inline Lighting rgb_lighting(double red, double green, double blue, double contrast) {
  const double level = std::max({red, green, blue});
  const auto part = [level](double led) { return static_cast<std::uint8_t>(std::lround(led / level * 255)); };
  return {level, level > 0 ? Rgb{part(red), part(green), part(blue)} : Rgb{}, contrast};
}

}  // namespace lcdtwin
