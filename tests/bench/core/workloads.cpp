#include "tests/bench/core/workloads.hpp"

#include <benchmark/benchmark.h>

#include <array>
#include <lcdtwin/lcdtwin.hpp>

namespace lcdtwin::bench {
namespace {

using std::chrono::microseconds;
constexpr std::string_view bare = "--backpack none --panel 20x4";

void write_bytes(Lcd& lcd) {
  write_screen([&](bool rs, std::uint8_t byte) { rs ? lcd.data(byte) : lcd.command(byte); });
}

/// Three changes a nibble: the lines, E up, E down. Each is held for `Step` nanoseconds.
template <std::int64_t Step>
void write_pins(Lcd& lcd) {
  const auto pulse = [&](bool rs, int db, Nanos then) {
    Pins pins{.rs = rs, .db = static_cast<std::uint8_t>(db)};
    lcd.set_pins(pins, Nanos{Step});
    pins.e = 1;
    lcd.set_pins(pins, Nanos{Step});
    pins.e = 0;
    lcd.set_pins(pins, then);
  };
  write_screen([&](bool rs, std::uint8_t byte) {
    pulse(rs, byte & 0xF0, Nanos{Step});
    pulse(rs, byte << 4, microseconds{50});
  });
}

/// A workload that gave the wrong screen, or a finding, would measure something else than it says.
Lcd filled_by(void (*write)(Lcd&)) {
  Lcd lcd{bare};
  lcd.init();
  write(lcd);
  if (lcd.row(3) != "ABCDEFGHIJKLMNOPQRST" || !lcd.findings().empty()) {
    throw Error{"the workload is wrong:\n" + lcd.screen()};
  }
  return lcd;
}

template <std::int64_t Milliseconds>
std::function<void()> prepare_idle() {
  Lcd booted{"--backpack serlcd --panel 20x4"};
  // Each round starts from a copy, or the days would add up to the limit of emulated time.
  return [booted] {
    Lcd lcd = booted;
    for (int i = 0; i < 1000; ++i) lcd.wait(std::chrono::milliseconds{Milliseconds});
  };
}

template <void (*Write)(Lcd&)>
std::function<void()> prepare_writing() {
  return [lcd = filled_by(Write)]() mutable { Write(lcd); };
}

using Round = std::function<void()>;

constexpr std::array workload_table{
    Workload{"byte", bytes_in_a_screen, prepare_writing<write_bytes>},
    Workload{"pins", bytes_in_a_screen, prepare_writing<write_pins<1000>>},
    Workload{"hurried-pins", bytes_in_a_screen, prepare_writing<write_pins<250>>},
    Workload{"dots", 1,
             []() -> Round { return [lcd = filled_by(write_bytes)] { benchmark::DoNotOptimize(lcd.dots()); }; }},
    Workload{"create", 1, []() -> Round { return [] { Lcd{bare}.init(); }; }},
    Workload{"idle-millisecond", 1000, prepare_idle<1>},
    Workload{"idle-day", 1000, prepare_idle<86'400'000>},
#ifdef LCDTWIN_WITH_SIMAVR
    Workload{"simavr-pins", bytes_in_a_screen, prepare_simavr_pins},
#endif
};

}  // namespace

std::span<const Workload> workloads() { return workload_table; }

}  // namespace lcdtwin::bench
