/* Runs the driver, unchanged, on a typical and on a slow module. */
#include <lcdtwin/lcdtwin.h>
#include <stdio.h>

#include "driver.h"

static lcdtwin_lcd* lcd;
static int levels[pin_count];

void set_pin(enum pin pin, int high) {
  levels[pin] = high;
  const int db = levels[pin_d4] << 4 | levels[pin_d5] << 5 | levels[pin_d6] << 6 | levels[pin_d7] << 7;
  lcdtwin_set_pins(lcd, levels[pin_rs], 0, levels[pin_e], (uint8_t)db);
  lcdtwin_wait_ns(lcd, 125); /* two cycles of a 16 MHz AVR */
}

void delay_us(unsigned time) { lcdtwin_wait_ns(lcd, time * INT64_C(1000)); }

static int passes_on(const char* options) {
  lcd = lcdtwin_create(options);
  if (lcd == NULL) {
    printf("%s\n", lcdtwin_error());
    return 0;
  }
  lcd_init();
  lcd_print("Hello, world");
  lcd_move(1, 2);
  lcd_print("from C");

  const char* difference = lcdtwin_difference(lcd, "Hello, world\n  from C");
  const int same = difference[0] == '\0';
  printf("%s: %s\n%s", options, same ? "ok" : "WRONG", difference);
  printf("%s", lcdtwin_findings(lcd));
  const int passed = same && lcdtwin_fault_count(lcd) == 0;
  lcdtwin_destroy(lcd);
  return passed;
}

int main(void) {
  const int typical = passes_on("--backpack none --cold --fosc 270kHz");
  const int slow = passes_on("--backpack none --cold --fosc 190kHz");
  return typical && slow ? 0 : 1;
}
