#include <array>

#include "core/backpacks/models.hpp"
#include "core/base/named.hpp"

namespace lcdtwin {
namespace {

constexpr auto backpack_table = [] {
  using enum BackpackInfo::Kind;
  return std::to_array<BackpackInfo>({
      {"serlcd", "SparkFun SerLCD v2.5", firmware, {.serial = true}, make_serlcd},
      {"pcf8574", "PCF8574 or PCF8574A I2C expander", expander, {.i2c = true}, make_pcf8574},
      {"mcp23008", "MCP23008 I2C expander, as on Adafruit's I2C/SPI backpack", expander, {.i2c = true}, make_mcp23008},
      {"74hc595", "74HC595 shift register, as on Adafruit's I2C/SPI backpack", expander, {.spi = true}, make_74hc595},
      {"none", "A bare panel, driven through its pins", bare, {}, nullptr},
  });
}();

}  // namespace

std::span<const BackpackInfo> backpacks() { return backpack_table; }

const BackpackInfo& find_backpack(std::string_view name) { return find_named(backpacks(), name, "backpack"); }

}  // namespace lcdtwin
