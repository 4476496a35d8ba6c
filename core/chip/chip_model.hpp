// How the HD44780 and its clones differ: in timing only.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "core/base/stamp.hpp"

namespace lcdtwin {

/// Oscillator periods, in tenths because tADD and the clones' figures are not whole.
struct Cycles {
  std::int64_t tenths;
};

struct Oscillator {
  static constexpr std::int64_t slow_hz = 190'000;
  static constexpr std::int64_t typical_hz = 270'000;
  static constexpr std::int64_t fast_hz = 350'000;

  std::int64_t hz = typical_hz;

  [[nodiscard]] constexpr Nanos time_for(Cycles cycles) const {
    return Nanos{(cycles.tenths * 100'000'000 + hz - 1) / hz};
  }
};
static_assert(Oscillator{}.time_for(Cycles{100}) == 37'038ns);  // the datasheet's 37 us

struct BusLimits {
  Nanos cycle;          ///< tcycE
  Nanos pulse;          ///< PWEH
  Nanos address_setup;  ///< tAS
  Nanos address_hold;   ///< tAH
  Nanos data_setup;     ///< tDSW
  Nanos data_hold;      ///< tH
  Nanos data_delay;     ///< tDDR
};

struct ChipModel {
  std::string_view name;
  std::string_view summary;
  Cycles clear;  ///< And Home.
  Cycles instruction;
  Cycles data;
  Cycles address_delay;  ///< tADD: from the fall of the busy flag to the step of the address counter
  BusLimits at_5v;
  BusLimits at_3v;
};

std::span<const ChipModel> chip_models();
/// Throws Error if there is none of that name.
const ChipModel& find_chip_model(std::string_view name);

/// One particular chip on one particular supply.
struct ChipSpec {
  const ChipModel* model = chip_models().data();
  Oscillator oscillator;
  std::int64_t millivolts = 5000;

  [[nodiscard]] bool low_voltage() const { return millivolts < 4500; }
  [[nodiscard]] const BusLimits& bus() const { return low_voltage() ? model->at_3v : model->at_5v; }
  /// What the datasheet's initialisation by instruction waits after power-on.
  [[nodiscard]] Nanos power_on_wait() const { return low_voltage() ? 40ms : 15ms; }
};

}  // namespace lcdtwin
