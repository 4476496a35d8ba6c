// 74HC595: the last eight bits shifted in appear on the pins at each latch, the first of them on QH.
#include <array>

#include "core/backpacks/expanders/expander.hpp"
#include "core/backpacks/models.hpp"

namespace lcdtwin {
namespace {

class ShiftRegister final : public Expander {
 public:
  explicit ShiftRegister(const Config& config) : Expander{config, maps, std::nullopt} {}
  [[nodiscard]] std::unique_ptr<Backpack> clone() const override { return std::make_unique<ShiftRegister>(*this); }

  // The real contents are undefined; modelled as zeros.
  void power_on(Nanos now, Module& lcd) override { start(now, 0, lcd); }
  void spi_byte(Stamp stamp, std::uint8_t byte, Module& lcd) override { output(stamp, byte, lcd); }

 private:
  // On Adafruit's board the data lines run the other way than from its MCP23008.
  static constexpr std::array maps{
      wired_as("adafruit", 1, no_pin, 2, {6, 5, 4, 3}, 7),
      wired_as("adafruit-i2c", 1, no_pin, 2, {3, 4, 5, 6}, 7),
  };
};

}  // namespace

std::unique_ptr<Backpack> make_74hc595(const Config& config) { return std::make_unique<ShiftRegister>(config); }

}  // namespace lcdtwin
