// How a picture is drawn: the kind of glass, the contrast knob and the size.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

#include "core/panel/screen.hpp"

namespace lcdtwin {

/// A kind of glass and backlight.
struct Look {
  enum class Backlight : std::uint8_t { none, fixed, rgb };
  /// The colours of bare glass and of a fully driven dot.
  struct Colours {
    Rgb paper;
    Rgb ink;
  };

  std::string_view name;
  std::string_view summary;
  Backlight backlight;
  Colours lit;    ///< At full backlight; with an RGB one, at full white.
  Colours unlit;  ///< By the light of the room alone.

  /// Whether a driven dot lets the light through, rather than blocking it.
  [[nodiscard]] bool negative() const { return lit.ink.r + lit.ink.g > lit.paper.r + lit.paper.g; }
};

std::span<const Look> looks();
/// Throws Error, with the choices, if there is none of that name.
const Look& find_look(std::string_view name);

struct Style {
  /// Bounds the picture too: a 40x4 is then 8000 pixels wide.
  static constexpr int max_scale = 24;

  const Look* look = nullptr;  ///< Null goes by the backlight: see look_for().
  double contrast = 0.5;       ///< The knob, from 0 to 1. It adds to what a backpack sets.
  int scale = 6;               ///< Pixels from one dot to the next along a row, from 1 to max_scale.

  /// The chosen look, or else rgb if the backlight has a colour and yellow-green if not.
  [[nodiscard]] const Look& look_for(const Lighting& lighting) const;
  bool operator==(const Style&) const = default;
};

/// From the values of --look, --contrast and --scale. Throws Error, naming the option and its valid values.
Style make_style(std::optional<std::string_view> look, std::optional<std::string_view> contrast,
                 std::optional<std::string_view> scale);

}  // namespace lcdtwin
