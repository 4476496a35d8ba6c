// The host's statements, and its serial, I2C and SPI ports. bench_bus.cpp has its side of the LCD's own bus.
#include "core/device/bench.hpp"

#include <cstdlib>
#include <utility>

#include "core/base/limits.hpp"
#include "core/base/overloaded.hpp"

namespace lcdtwin {
namespace {

constexpr int i2c_bits_per_byte = 9;
/// Eight bits and a latch pulse, at about the speed of Arduino's shiftOut.
constexpr Nanos spi_byte_time = 90us;

/// The rate that the backpack listens at once it has booted.
int settled_baud(const Device& device) {
  if (device.next_event() == never) return device.backpack()->baud();
  Device copy = device;
  copy.settle();
  return copy.backpack()->baud();
}

}  // namespace

Bench::Bench(const Config& config)
    : device_{config}, byte_time_{(device_.module().eight_bit_bus() ? 1 : 2) * host_pulse.end} {
  set_gap({});
  patient_ = config.pace == Pace::patient && config.backpack->kind == BackpackInfo::Kind::firmware;
  if (device_.config().backpack->links.serial) baud_ = settled_baud(device_);
}

void Bench::execute(const Statement& statement) {
  origin_ = statement.origin;
  std::visit(Overloaded{
                 [this](const act::Send& send) { perform(send); },
                 [this](const act::SetBaud& set) { baud_ = set.baud; },
                 [this](const act::ClientBaud& client) { client_baud_ = client.baud; },
                 [this](const act::Wait& wait) { device_.wait(wait.time); },
                 [this](const act::WaitUntil& wait) { device_.run_until(wait.time); },
                 [this](const act::Init&) { initialise(); },
                 [this](const act::Write& transfers) {
                   for (const std::uint8_t byte : transfers.bytes) write(transfers.rs, byte);
                 },
                 [this](const act::Nibble& nibble) {
                   transfer(start_of_transfer(),
                            {nibble.rs, false, enables_, static_cast<std::uint8_t>(nibble.nibble << 4)}, false);
                 },
                 [this](const act::Read& reads) {
                   for (std::size_t i = 0; i < reads.count; ++i) keep(read(reads.rs));
                 },
                 [this](const act::Gap& gap) { set_gap(gap.time); },
                 [this](const act::Enable& enable) { select(enable.enables); },
                 [this](const act::SetPins& change) { perform(change); },
                 [this](const act::I2cSend& send) { i2c_send(send.address, send.bytes); },
                 [this](const act::I2cReceive& receive) { perform(receive); },
                 [this](const act::I2cClock& clock) { i2c_bit_ = Nanos{1s} / clock.hz; },
                 [this](const act::SpiSend& send) { spi_send(send.bytes); },
                 [this](const act::At& at) { emit(at.time, at.signal); },
                 [this](const act::Report& report) {
                   device_.findings_.raise(report.id, {report.time, origin_},
                                           [&] { return Explanation{report.message, report.fix}; });
                 },
                 [this](const KeyPress& press) { emit(now(), press); },
                 [this](const PowerCycle& cycle) { emit(now(), cycle); },
             },
             statement.action);
}

std::uint8_t Bench::emit(Nanos time, const Signal& signal) { return device_.apply({{time, origin_}, signal}); }

void Bench::keep(std::uint8_t read) {
  if (reads_.size() == limits::outputs_kept) {
    throw Error{concat("this goes past the limit of ", limits::outputs_kept, " bytes read")};
  }
  reads_.push_back(read);
}

// ---- Serial

int Bench::host_baud() const {
  constexpr int usual = 9600;
  if (baud_) return *baud_;
  return device_.config().backpack->links.serial ? device_.backpack()->baud() : usual;
}

[[gnu::flatten]] void Bench::perform(const act::Send& send) {
  const Origin step = send.numbered ? 1 : 0;
  for (const std::uint8_t byte : send.bytes) {
    this->send(byte);
    origin_ += step;
  }
}

void Bench::send(std::uint8_t byte) {
  wait_if_patient();
  const int baud = host_baud();
  device_.send({now(), origin_}, SerialFrame{byte, baud});
  if (client_baud_) check_client_baud(*client_baud_);
  device_.run_until(now() + frame_time(baud));
}

[[gnu::noinline]] void Bench::check_client_baud(int client) {
  constexpr int tolerance_in_percent = 4;
  const int own = device_.backpack()->baud();
  if (std::abs(client - own) * 100 <= own * tolerance_in_percent) return;
  device_.findings_.raise({FindingId::baud_mismatch, 1}, {now(), origin_}, [&] {
    return Explanation{
        concat("The client set the port to ", client, " baud, but the backpack listens at ", own,
               ". A real wire would garble these bytes; here they passed."),
        concat("Open the port at ", own, " baud, or set the backpack to the client's rate if it has it (--baud)."),
        Level::warning};
  });
}

// ---- I2C and SPI. A byte takes effect at its acknowledge clock, half a bit before it ends.

bool Bench::i2c_begin(I2cAddress address) {
  wait_if_patient();
  device_.run_until(now() + i2c_bit_);  // the start condition
  return i2c_byte(address) != 0;
}

std::uint8_t Bench::i2c_byte(const Signal& signal) {
  const Nanos end = now() + i2c_bits_per_byte * i2c_bit_;
  const std::uint8_t answer = emit(end - i2c_bit_ / 2, signal);
  device_.run_until(end);
  return answer;
}

void Bench::i2c_end() { emit(now() + i2c_bit_, I2cStop{}); }

bool Bench::i2c_send(std::uint8_t address, std::span<const std::uint8_t> bytes) {
  const bool answered = i2c_begin({address, false, !bytes.empty()});
  if (answered) {
    for (const std::uint8_t byte : bytes) {
      wait_if_patient();
      i2c_byte(I2cWrite{byte});
    }
  }
  i2c_end();
  return answered;
}

Bytes Bench::i2c_receive(std::uint8_t address, std::size_t count) {
  Bytes bytes;
  if (i2c_begin({address, true})) {
    while (bytes.size() < count) {
      bytes.push_back(emit(now(), I2cRead{}));
      device_.run_until(now() + i2c_bits_per_byte * i2c_bit_);
    }
  }
  i2c_end();
  return bytes;
}

void Bench::perform(const act::I2cReceive& receive) {
  for (const std::uint8_t byte : i2c_receive(receive.address, receive.count)) keep(byte);
}

void Bench::spi_send(std::span<const std::uint8_t> bytes) {
  for (const std::uint8_t byte : bytes) {
    wait_if_patient();
    emit(now() + spi_byte_time, SpiByte{byte});
  }
}

}  // namespace lcdtwin
