#include "core/findings/pin_map_watch.hpp"

#include <bit>

#include "core/base/text.hpp"

namespace lcdtwin {

PinMapWatch::PinMapWatch(const PinMap& fitted, std::span<const PinMap> known) : fitted_{fitted} {
  for (const PinMap& map : known) {
    if (map.e != fitted.e || map.data != fitted.data) others_.push_back({map});
  }
}

/// Returns whether this change ends a clean write pulse.
bool PinMapWatch::follow(Reading& reading, std::uint8_t before, std::uint8_t after) {
  const std::uint8_t enables = reading.map.e | reading.map.e2;
  if ((before & ~after & enables) == 0) return false;
  const Pins pins = reading.map.pins(before);
  if (((before ^ after) & ~enables) != 0 || pins.rw) {
    reading = {reading.map};
    return false;
  }
  ++reading.clean_pulses;
  reading.nibbles |= 1 << (pins.db >> 4);
  reading.last_four = pins.rs ? 0 : static_cast<std::uint16_t>(reading.last_four << 4 | pins.db >> 4);
  return true;
}

void PinMapWatch::port_changes(std::uint8_t before, std::uint8_t after, Stamp stamp, FindingLog& log) {
  constexpr int convincing = 4;
  constexpr int long_enough = 64;
  constexpr std::uint16_t reset_sequence = 0x3332;
  // Reads count too, or a driver that polls the busy flag would look idle under its own map.
  const bool fitted_pulse =
      (before & ~after & (fitted_.map.e | fitted_.map.e2)) != 0 && std::has_single_bit<unsigned>(before ^ after);
  follow(fitted_, before, after);
  for (Reading& other : others_) {
    other.fitted_pulses += fitted_pulse ? 1 : 0;
    const bool pulsed = follow(other, before, after);
    const bool busier = other.clean_pulses >= convincing && other.clean_pulses > 2 * other.fitted_pulses &&
                        std::popcount(other.nibbles) > 1;
    const bool only_its_reset = other.last_four == reset_sequence && fitted_.last_four != reset_sequence;
    if (pulsed && (busier || only_its_reset)) {
      log.raise(FindingId::pin_map, stamp, [&] {
        return Explanation{
            concat("This board has the ", fitted_.map.name, " pin map, but the traffic makes sense under the ",
                   other.map.name, " map."),
            concat("Give the driver this board's pins. If your board really is wired the other way, pass --pin-map ",
                   other.map.name, '.')};
      });
    }
    if (other.fitted_pulses + other.clean_pulses > long_enough) other = {other.map};
  }
  fitted_.clean_pulses = 0;
}

}  // namespace lcdtwin
