#include "driver.h"

/* The datasheet's 1.52 ms and 37 us are for a typical oscillator. A slow one, at 190 kHz, takes 2.16 ms and 53 us.
 * With CLEAR_US at 1600 this driver works on most modules, and loses text on some. */
#ifndef CLEAR_US
#define CLEAR_US 2200
#endif
enum { instruction_us = 60 };

static void write_nibble(int nibble) {
  for (int bit = 0; bit < 4; ++bit) set_pin((enum pin)(pin_d4 + bit), nibble >> bit & 1);
  set_pin(pin_e, 1);
  delay_us(1);
  set_pin(pin_e, 0);
}

static void write_byte(int rs, int byte) {
  set_pin(pin_rs, rs);
  write_nibble(byte >> 4);
  write_nibble(byte);
  delay_us(instruction_us);
}

void lcd_init(void) {
  static const unsigned reset_waits_us[] = {4200, 150, instruction_us};
  delay_us(40000);
  set_pin(pin_rs, 0);
  for (int i = 0; i < 3; ++i) {
    write_nibble(0x3);
    delay_us(reset_waits_us[i]);
  }
  write_nibble(0x2); /* 4-bit from here on */
  delay_us(instruction_us);
  write_byte(0, 0x28); /* two lines */
  write_byte(0, 0x0C); /* display on */
  write_byte(0, 0x06); /* the cursor moves right */
  lcd_clear();
}

void lcd_clear(void) {
  write_byte(0, 0x01);
  delay_us(CLEAR_US);
}

void lcd_move(int row, int col) { write_byte(0, 0x80 | (row * 0x40 + col)); }

void lcd_print(const char* text) {
  while (*text != '\0') write_byte(1, (unsigned char)*text++);
}
