// bus-timing: pulse widths, and set-up and hold times.
#pragma once

#include <array>
#include <cstdint>

#include "core/findings/scene.hpp"

namespace lcdtwin {

class BusTimingWatch {
 public:
  enum class Rule : std::uint8_t {
    cycle,
    pulse,
    address_setup,
    address_hold,
    data_setup,
    data_hold,
    data_delay,
    steady_address,  ///< RS and R/W may not change while E is high.
    rs_with_e,       ///< The one breach of the set-up time that real modules forgive.
  };

  /// Only what is short by more than the resolution is proved to be.
  BusTimingWatch(const BusLimits& limits, Nanos resolution);

  // Each calls breach(rule, measured time) for what it finds. When lines change together with E, the order is
  // fall, lines, rise.

  template <class Breach>
  void e_falls(Nanos now, std::uint8_t enables, bool reading, const Breach& breach) {
    check(Rule::pulse, now - rose_[enables], breach);
    if (!reading) check(Rule::data_setup, now - data_changed_, breach);
    fell_ = now;
    write_fell_ = reading ? long_ago : now;
  }
  template <class Breach>
  void address_changes(Nanos now, bool rw_too, bool e_stays_high, const Breach& breach) {
    check(Rule::address_hold, now - fell_, breach);
    if (e_stays_high) breach(Rule::steady_address, Nanos{});
    address_changed_ = now;
    if (rw_too) rw_changed_ = now;
  }
  template <class Breach>
  void data_changes(Nanos now, const Breach& breach) {
    check(Rule::data_hold, now - write_fell_, breach);
    data_changed_ = now;
  }
  template <class Breach>
  void e_rises(Nanos now, std::uint8_t enables, const Breach& breach) {
    check(Rule::address_setup, now - address_changed_, [&](Rule rule, Nanos measured) {
      const bool only_rs = measured == Nanos{} && now - rw_changed_ >= least(rule);
      breach(only_rs ? Rule::rs_with_e : rule, measured);
    });
    check(Rule::cycle, now - rose_[enables], breach);
    rose_[enables] = now;
  }
  template <class Breach>
  void sampled(Nanos now, std::uint8_t enables, const Breach& breach) const {
    check(Rule::data_delay, now - rose_[enables], breach);
  }

  [[nodiscard]] Nanos last_rise() const;
  static void report(Rule rule, Nanos measured, const Surroundings& module, Stamp stamp, FindingLog& log);

 private:
  [[nodiscard]] Nanos least(Rule rule) const { return least_[static_cast<std::size_t>(rule)]; }
  template <class Breach>
  void check(Rule rule, Nanos measured, const Breach& breach) const {
    if (measured < least(rule)) [[unlikely]]
      breach(rule, measured);
  }

  std::array<Nanos, 7> least_;
  std::array<Nanos, 4> rose_{long_ago, long_ago, long_ago, long_ago};  // by Pins::e
  Nanos fell_ = long_ago;
  Nanos write_fell_ = long_ago;
  Nanos address_changed_ = long_ago;
  Nanos rw_changed_ = long_ago;
  Nanos data_changed_ = long_ago;
};

}  // namespace lcdtwin
