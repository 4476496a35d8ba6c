// The same pin changes, on simavr's HD44780 part.
#include <memory>

#include "tests/bench/core/workloads.hpp"

extern "C" {
#include <parts/hd44780.h>
#include <sim_avr.h>
}

namespace lcdtwin::bench {

std::function<void()> prepare_simavr_pins() {
  avr_t* avr = avr_make_mcu_by_name("atmega328p");
  avr_init(avr);
  auto lcd = std::make_shared<hd44780_t>();
  hd44780_init(avr, lcd.get(), 20, 4);

  const auto pulse = [avr, lcd](bool rs, int db, int then_microseconds) {
    const auto pass = [avr](int microseconds) {
      avr->cycle += static_cast<avr_cycle_count_t>(microseconds) * avr->frequency / 1'000'000;
      avr_cycle_timer_process(avr);
    };
    avr_raise_irq(lcd->irq + IRQ_HD44780_RS, rs ? 1 : 0);
    for (int bit = 4; bit < 8; ++bit) avr_raise_irq(lcd->irq + IRQ_HD44780_D0 + bit, db >> bit & 1);
    avr_raise_irq(lcd->irq + IRQ_HD44780_E, 1);
    pass(2);
    avr_raise_irq(lcd->irq + IRQ_HD44780_E, 0);
    pass(then_microseconds);
  };
  return [pulse] {
    write_screen([&](bool rs, std::uint8_t byte) {
      pulse(rs, byte, 1);
      pulse(rs, byte << 4, 50);
    });
  };
}

}  // namespace lcdtwin::bench
