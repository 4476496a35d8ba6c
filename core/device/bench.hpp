// A device with a host attached. The host turns statements into timed signals, as a correct driver would.
// A bench is a value, as its device is.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <span>

#include "core/chip/instruction.hpp"
#include "core/device/bus_cycle.hpp"
#include "core/device/device.hpp"
#include "core/device/statement.hpp"

namespace lcdtwin {

class Expander;

class Bench {
 public:
  explicit Bench(Config config);

  /// Returns when the statement has ended in emulated time. Throws Error if it makes no sense on this device.
  void execute(const Statement& statement);

  // The busiest statements, without their wrapping.
  void send(std::uint8_t byte);
  void write(bool rs, std::uint8_t byte);
  std::uint8_t read(bool rs);
  /// Sets the pins of a bare panel, and looks at DB.
  void drive(Nanos time, Pins pins);
  std::uint8_t sample(Nanos time);

  [[nodiscard]] Nanos now() const { return device_.now(); }
  [[nodiscard]] const Device& device() const { return device_; }
  Device& device() { return device_; }
  /// The rate at which the next byte would be sent.
  [[nodiscard]] int host_baud() const;
  /// What `read` and `i2c-read` statements have given.
  [[nodiscard]] const Bytes& reads() const { return reads_; }

 private:
  /// Within the bus timing of every chip at every supply.
  static constexpr PulseShape host_pulse{.lines = 50ns, .rise = 150ns, .fall = 650ns, .end = 1500ns};

  void perform(const act::Send& send);
  void perform(const act::SetPins& change);
  void perform(const act::I2cReceive& receive);
  void initialise();
  void select(std::uint8_t enables);
  void check_client_baud(int client);
  void keep(std::uint8_t read);
  std::uint8_t emit(Nanos time, const Signal& signal);

  // The LCD's bus, directly or through an expander.
  /// Null on a bare panel. Throws Error if the bus is a firmware's.
  [[nodiscard]] const Expander* expander() const;
  [[nodiscard]] Nanos start_of_transfer() const;
  std::uint8_t transfer(Nanos start, Pins pins, bool whole_byte);
  std::uint8_t pulse_through(const Expander& port, Pins pins);
  void write_port(const Expander& port, std::span<const std::uint8_t> values);
  void write_on_pins(bool rs, std::uint8_t byte);

  // I2C and SPI
  bool i2c_begin(I2cAddress address);
  std::uint8_t i2c_byte(const Signal& signal);
  void i2c_end();
  void i2c_send(std::uint8_t address, std::span<const std::uint8_t> bytes);
  Bytes i2c_receive(std::uint8_t address, std::size_t count);
  void spi_send(std::span<const std::uint8_t> bytes);
  void wait_if_patient();

  Device device_;
  Origin origin_ = no_origin;
  std::optional<int> baud_;
  std::optional<int> client_baud_;
  std::optional<Nanos> gap_;
  std::uint8_t enables_ = 1;
  Nanos i2c_bit_ = 10us;
  Bytes reads_;
};

inline void Bench::write(bool rs, std::uint8_t byte) {
  Module& module = device_.module_;
  const bool shortcut = !device_.backpack_ && !gap_ && enables_ != 3 && module.takes_whole_bytes(enables_) &&
                        (rs || opcode_of(byte) != Opcode::function_set);
  if (!shortcut) {
    write_on_pins(rs, byte);
    return;
  }
  const Nanos start = std::max(now(), module.chip(enables_ >> 1).ready_at());
  const Nanos last_pulse = module.eight_bit_bus() ? start : start + host_pulse.end;
  device_.now_ = last_pulse + host_pulse.end;
  module.set_origin(origin_);
  module.write_whole(last_pulse + host_pulse.fall, enables_, rs, byte);
}

}  // namespace lcdtwin
