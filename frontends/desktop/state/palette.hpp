// The commands that the fitted backpack understands, ready to send.
#pragma once

#include <string>
#include <vector>

#include "core/device/device.hpp"

namespace lcdtwin::desktop {

struct PaletteEntry {
  std::string name;
  std::string syntax;  ///< In general: "FE 47 column row".
  std::string line;    ///< One instance, as it would be typed: "FE 47 01 02".
};

/// From the backpack's own table. Without firmware, the HD44780's instructions as statements.
std::vector<PaletteEntry> palette_for(const Device& device);

}  // namespace lcdtwin::desktop
