// A device with a host attached. The host turns statements into timed signals, as a correct driver would.
// A bench is a value, as its device is.
#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "core/device/device.hpp"
#include "core/device/statement.hpp"

namespace lcdtwin {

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
  void perform(const act::Send& send);
  void perform(const act::SetPins& change);
  void perform(const act::I2cReceive& receive);
  void initialise();
  void select(std::uint8_t enables);
  void check_client_baud();
  void keep(std::uint8_t read);
  std::uint8_t emit(Nanos time, const Signal& signal);

  // The LCD's bus, directly or through an expander.
  void require_bus() const;
  [[nodiscard]] Nanos start_of_transfer() const;
  std::uint8_t transfer(Nanos start, Pins pins, bool whole_byte);
  std::uint8_t pulse_through_expander(Pins pins);
  void write_port(std::span<const std::uint8_t> values);
  void write_on_pins(bool rs, std::uint8_t byte);

  // I2C and SPI
  bool i2c_begin(I2cAddress address);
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

}  // namespace lcdtwin
