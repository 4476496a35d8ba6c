// pin-map: traffic that was meant for a board wired otherwise.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/backpacks/expanders/pin_map.hpp"
#include "core/findings/finding_log.hpp"

namespace lcdtwin {

/// Reads the port under every known map. A driver lowers E by itself, with the other lines steady; under a wrong map,
/// what passes for E is some other line, which hardly ever does that several times running.
class PinMapWatch {
 public:
  PinMapWatch(const PinMap& fitted, std::span<const PinMap> known);
  void port_changes(std::uint8_t before, std::uint8_t after, Stamp stamp, FindingLog& log);

 private:
  struct Reading {
    PinMap map;
    int clean_pulses = 0;         // in a row
    int fitted_pulses = 0;        // meanwhile
    std::uint16_t nibbles = 0;    // a bit for each value that those pulses carried
    std::uint16_t last_four = 0;  // instruction nibbles, the latest lowest
  };

  static bool follow(Reading& reading, std::uint8_t before, std::uint8_t after);

  Reading fitted_;
  std::vector<Reading> others_;
};

}  // namespace lcdtwin
