#include "frontends/formats/capture/bus_decoder.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "core/base/text.hpp"

namespace lcdtwin {
namespace {

/// The HD44780 pulls up RS, R/W and DB but not E; I2C and a serial line idle high.
constexpr Lines pulled_up = ~(wire::e | wire::e2 | wire::sck | wire::latch);

bool line_rose(const Moment& before, const Moment& now, Lines line) {
  return !before.is_high(line) && now.is_high(line);
}

class ParallelDecoder final : public BusDecoder {
 public:
  using BusDecoder::BusDecoder;

 private:
  static constexpr Lines enables = wire::e | wire::e2;

  void begin(const Moment& now, Stimuli& out) override {
    reading_ = false;
    emit_pins(now, out);
  }

  void change(const Moment& before, const Moment& now, Stimuli& out) override {
    const bool answered = (before.unknown & wire::data) == 0;  // a simulation may have no chip to answer
    if ((before.high & ~now.high & enables) != 0 && reading_ && before.is_high(wire::rw) && answered) {
      out.push_back({now.stamp, CapturedRead{static_cast<std::uint8_t>(before.high)}});
    }
    if ((~before.high & now.high & enables) != 0) reading_ = now.is_high(wire::rw);
    emit_pins(now, out);
  }

  static void emit_pins(const Moment& now, Stimuli& out) {
    Stimulus& stimulus = out.emplace_back();
    stimulus.stamp = now.stamp;
    stimulus.signal = Pins{.rs = now.is_high(wire::rs),
                           .rw = now.is_high(wire::rw),
                           .e = static_cast<std::uint8_t>((now.high & enables) / wire::e),
                           .db = static_cast<std::uint8_t>(now.high)};
  }

  bool reading_ = false;  // R/W was high as E rose
};

class I2cDecoder final : public BusDecoder {
 public:
  I2cDecoder(Lines captured, std::uint8_t own_address) : BusDecoder{captured}, own_address_{own_address} {}

  /// A scan, or traffic for other chips, is no fault; so the addresses are judged together and not one by one.
  [[nodiscard]] std::optional<Statement> verdict() const override {
    const Target& own = targets_[own_address_ & 0x7F];
    if (own.refusals > 0 && own.answers > 0) {
      return no_ack(own.first_refusal,
                    concat("In the capture, the backpack did not acknowledge ", own.refusals, " of ",
                           own.refusals + own.answers, " transactions."),
                    "Check its supply, the wiring and the pull-up resistors.");
    }
    if (own.bytes > 0) return {};

    const auto busier = [](const Target& target) { return std::pair{target.bytes, target.refusals}; };
    const Target& talked_to = *std::ranges::max_element(targets_, {}, busier);
    if (own.answers == 0 && talked_to.bytes > 0) {
      return no_ack(talked_to.first,
                    concat("The capture talks to ", address_of(talked_to), ", and never to the backpack at ",
                           address_of(own), '.'),
                    concat("If that is the display, give --address ", address_of(talked_to), '.'));
    }
    const Target& refused = *std::ranges::max_element(targets_, {}, &Target::refusals);
    const auto tried = std::ranges::count_if(targets_, [](const Target& target) { return target.refusals > 0; });
    const bool only_scanned = tried > 2 && refused.refusals <= own.answers + own.refusals + 1;
    if (refused.refusals == 0 || only_scanned) return {};
    return no_ack(refused.first_refusal, concat("In the capture, nothing acknowledged ", address_of(refused), '.'),
                  own.answers > 0 ? concat("Use ", address_of(own), ", where the backpack answered.")
                                  : "Scan the bus: a PCF8574 is at 0x20 to 0x27, and a PCF8574A at 0x38 to 0x3F.");
  }

 private:
  enum class Phase : std::uint8_t { idle, address, writing, reading, unwanted };

  struct Target {
    std::uint64_t answers = 0;
    std::uint64_t refusals = 0;
    std::uint64_t bytes = 0;
    Stamp first;
    Stamp first_refusal;
  };

  /// An analyser that triggered on the start condition begins just after it.
  void begin(const Moment& now, Stimuli& /*out*/) override {
    phase_ = Phase::idle;
    if (now.is_high(wire::scl) && !now.is_high(wire::sda)) start();
  }

  /// SDA is data if it changes in the same sample as SCL, unless the bus was idle.
  void change(const Moment& before, const Moment& now, Stimuli& out) override {
    if (line_rose(before, now, wire::scl)) {
      if (phase_ != Phase::idle) clock(now, out);
    } else if (before.is_high(wire::scl) && (now.is_high(wire::scl) || stopped_)) {
      if (before.is_high(wire::sda) && !now.is_high(wire::sda)) start();
      if (line_rose(before, now, wire::sda)) stop(now, out);
    }
  }

  void start() {
    phase_ = Phase::address;
    stopped_ = false;
    bits_ = 0;
  }

  void stop(const Moment& now, Stimuli& out) {
    if (std::exchange(target_, nullptr) != nullptr) out.push_back({now.stamp, I2cStop{}});
    phase_ = Phase::idle;
    stopped_ = true;
  }

  void clock(const Moment& now, Stimuli& out) {
    if (bits_++ < 8) {
      byte_ = static_cast<std::uint8_t>(byte_ << 1 | (now.is_high(wire::sda) ? 1 : 0));
      return;
    }
    bits_ = 0;
    const bool acknowledged = !now.is_high(wire::sda);
    if (phase_ == Phase::address) {
      // A simulation may have no chip to answer.
      take_address(now.stamp, acknowledged || (now.unknown & wire::sda) != 0, out);
    } else if (phase_ == Phase::writing) {
      ++target_->bytes;
      out.push_back({now.stamp, I2cWrite{byte_}});
    } else if (phase_ == Phase::reading) {
      ++target_->bytes;
      out.push_back({last_acknowledge_, I2cRead{byte_}});
      if (!acknowledged) phase_ = Phase::unwanted;
    }
    last_acknowledge_ = now.stamp;
  }

  void take_address(Stamp stamp, bool acknowledged, Stimuli& out) {
    const I2cAddress address{
        .address = static_cast<std::uint8_t>(byte_ >> 1), .read = (byte_ & 1) != 0, .needs_answer = false};
    out.push_back({stamp, address});
    phase_ = address.read ? Phase::reading : Phase::writing;
    target_ = &targets_[address.address];
    if (target_->answers + target_->refusals == 0) target_->first = stamp;
    if (!acknowledged && target_->refusals == 0) target_->first_refusal = stamp;
    ++(acknowledged ? target_->answers : target_->refusals);
  }

  [[nodiscard]] std::string address_of(const Target& target) const {
    return concat("0x", hex(static_cast<std::uint8_t>(&target - targets_.data())));
  }

  static Statement no_ack(Stamp stamp, std::string message, std::string fix) {
    return {act::Report{FindingId::i2c_no_ack, stamp.time, std::move(message), std::move(fix)}, stamp.origin};
  }

  std::uint8_t own_address_;
  std::array<Target, 128> targets_{};
  Target* target_ = nullptr;
  Phase phase_ = Phase::idle;
  bool stopped_ = false;
  int bits_ = 0;
  std::uint8_t byte_ = 0;
  Stamp last_acknowledge_;
};

/// Most significant bit first, on the rising clock: modes 0 and 3.
class SpiDecoder final : public BusDecoder {
 public:
  /// A shift register takes the last eight bits when its latch rises. To firmware, that line is a chip select.
  SpiDecoder(Lines captured, bool shift_register) : BusDecoder{captured}, shift_register_{shift_register} {}

 private:
  void begin(const Moment& /*now*/, Stimuli& /*out*/) override { bits_ = 0; }

  void change(const Moment& before, const Moment& now, Stimuli& out) override {
    const bool deselected = !shift_register_ && before.is_high(wire::latch) && now.is_high(wire::latch);
    if (line_rose(before, now, wire::sck) && !deselected) {
      byte_ = static_cast<std::uint8_t>(byte_ << 1 | (now.is_high(wire::mosi) ? 1 : 0));
      bits_ = std::min(bits_ + 1, 8);
    }
    const bool latched = line_rose(before, now, wire::latch);
    const bool whole = bits_ == 8;
    if (whole && (latched || !shift_register_)) out.push_back({now.stamp, SpiByte{byte_}});
    if (!shift_register_ && (whole || latched)) bits_ = 0;
  }

  bool shift_register_;
  int bits_ = 0;
  std::uint8_t byte_ = 0;
};

/// The backpack's own receiver samples the line, so a wrong baud rate garbles text as it did on the bench.
class SerialDecoder final : public BusDecoder {
 public:
  explicit SerialDecoder(Lines captured) : BusDecoder{captured}, line_{captured & lines_of(BusKind::serial)} {}

 private:
  void begin(const Moment& now, Stimuli& out) override { out.push_back({now.stamp, SerialLevel{now.is_high(line_)}}); }
  void change(const Moment& before, const Moment& now, Stimuli& out) override {
    if (before.is_high(line_) != now.is_high(line_)) begin(now, out);
  }

  Lines line_;
};

}  // namespace

/// R/W and a chip select that were not captured are tied low, as on most boards.
BusDecoder::BusDecoder(Lines captured) : tied_high_{(wire::low_data | wire::vcc) & ~captured} {}

void BusDecoder::decode(std::span<const Moment> moments, Stimuli& out) {
  for (Moment now : moments) {
    now.high |= tied_high_ | (now.unknown & pulled_up);
    if (!now.is_high(wire::vcc)) {
      unpowered_ = true;
      last_.reset();
      continue;
    }
    if (std::exchange(unpowered_, false)) out.push_back({now.stamp, PowerCycle{}});
    if (last_) {
      change(*last_, now, out);
    } else {
      begin(now, out);
    }
    last_ = now;
  }
}

std::unique_ptr<BusDecoder> make_bus_decoder(const Wiring& wiring, const Device& device) {
  switch (wiring.bus) {
    case BusKind::parallel: return std::make_unique<ParallelDecoder>(wiring.lines);
    case BusKind::i2c: return std::make_unique<I2cDecoder>(wiring.lines, device.backpack()->i2c_address().value_or(0));
    case BusKind::spi:
      return std::make_unique<SpiDecoder>(wiring.lines, device.config().backpack->kind == BackpackInfo::Kind::expander);
    case BusKind::serial: break;
  }
  return std::make_unique<SerialDecoder>(wiring.lines);
}

}  // namespace lcdtwin
