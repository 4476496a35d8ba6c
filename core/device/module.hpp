// The LCD module behind its header: one or two controllers on a shared bus, their glass, and the watches on them.
#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

#include "core/device/config.hpp"
#include "core/findings/bus_timing_watch.hpp"
#include "core/findings/inspector.hpp"
#include "core/panel/screen.hpp"

namespace lcdtwin {

class Module {
 public:
  /// At the instant of power-on. Unless `eight_bit_bus`, DB3-0 are open and read 1.
  Module(const Config& config, bool eight_bit_bus, Nanos now);
  void power_cycle(Nanos now);

  // ---- The pins

  /// Who is behind what follows.
  void set_origin(Origin origin) { origin_ = origin; }
  void drive(Nanos now, Pins next);
  /// The level of DB, with whatever a controller drives.
  std::uint8_t sample(Nanos now);
  /// E is high, or about to be, only because nothing drives it properly yet. The chip acts on that pulse as on any
  /// other, but it is nobody's fault.
  void excuse_pulse() { stray_ = true; }
  [[nodiscard]] const Pins& pins() const { return pins_; }
  [[nodiscard]] bool eight_bit_bus() const { return open_lines_ == 0; }

  // ---- The shortcut past the pins. It gives the same state and findings, which a property test proves.

  /// Whether write_whole() may stand for a byte's correctly timed pulses on this one enable.
  [[nodiscard]] bool takes_whole_bytes(std::uint8_t enable) const { return (in_step_ & enable) != 0; }
  /// Tells that the pins have just carried a whole, correctly timed byte, after which the shortcut may be open.
  void end_of_byte();
  /// `now` is the last falling edge. The chip must not have been busy at the first.
  void write_whole(Nanos now, std::uint8_t enable, bool rs, std::uint8_t byte);

  // ---- What only the sender of the traffic knows

  void wrapped(Nanos now, const Registers& before, std::uint8_t believed);
  /// What a real chip put on DB in the read that is under way.
  void compare_read(Nanos now, std::uint8_t db);
  void assume_glyphs_defined();

  // ---- Looking

  [[nodiscard]] int controllers() const { return static_cast<int>(controllers_.size()); }
  [[nodiscard]] const Hd44780& chip(int index) const { return controllers_[index].chip; }
  /// When the controllers on these enables are all ready.
  [[nodiscard]] Nanos ready_at(std::uint8_t enables) const;
  /// When E may next rise without breaking the cycle time.
  [[nodiscard]] Nanos next_cycle() const { return timing_.last_rise() + surroundings_.spec.bus().cycle; }
  [[nodiscard]] Nanos powered_at() const { return surroundings_.powered_at; }
  /// The input that last wrote or cleared a DDRAM cell.
  [[nodiscard]] Origin writer(int controller, int cell) const { return controllers_[controller].writers[cell]; }
  [[nodiscard]] Screen screen(Nanos now) const;
  /// Adds its findings, with those that hold if the input ends here.
  void report(Nanos now, FindingLog& log) const;

  // ---- The trace

  [[nodiscard]] const Tracing& tracing() const { return tracing_; }
  void set_tracing(Tracing tracing);
  void record(TraceRecord record) { record_at(trace_size(), std::move(record)); }
  void record_at(std::size_t index, TraceRecord record);
  [[nodiscard]] std::size_t trace_size() const { return trace_.size(); }
  Trace take_trace() { return std::exchange(trace_, {}); }

 private:
  struct Controller {
    Hd44780 chip;
    Inspector inspector = {};
    std::array<Origin, ddram_cells> writers = {};
  };

  void start_controllers();
  void latch(Nanos now, int index);
  void observe(Nanos now, int index, const Transfer& transfer);
  void write_observed(Nanos now, int index, bool rs, std::uint8_t byte);
  void breach(Nanos now, bool reading, BusTimingWatch::Rule rule, Nanos measured);
  void conclude(Nanos now, FindingLog& log) const;
  void record_bus(Nanos now, bool power_on = false);
  [[nodiscard]] std::uint8_t bus_level(Nanos now) const;
  [[nodiscard]] Stamp stamp(Nanos now, bool reading) const;

  std::vector<Controller> controllers_;
  Surroundings surroundings_;
  std::shared_ptr<const Rom> rom_;
  std::uint64_t seed_;
  Pins pins_;
  std::uint8_t open_lines_;
  std::uint8_t enables_;
  std::uint8_t in_step_ = 0;
  bool stray_ = false;
  bool written_to_ = false;
  Origin origin_ = no_origin;
  BusTimingWatch timing_;
  FindingLog findings_;
  Tracing tracing_;
  Trace trace_;
};

inline void Module::write_whole(Nanos now, std::uint8_t enable, bool rs, std::uint8_t byte) {
  const int index = enable >> 1;
  Controller& controller = controllers_[index];
  pins_.rs = rs;
  pins_.db = eight_bit_bus() ? byte : static_cast<std::uint8_t>(byte << 4 | open_lines_);
  if (rs && controller.inspector.lets_pass(byte, *surroundings_.rom)) {
    controller.writers[controller.chip.registers().position] = origin_;
    controller.chip.write(now, byte);
  } else {
    write_observed(now, index, rs, byte);
  }
}

}  // namespace lcdtwin
