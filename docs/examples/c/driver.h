/* A write-only, 4-bit HD44780 driver. */
#ifndef DRIVER_H
#define DRIVER_H

enum pin { pin_rs, pin_e, pin_d4, pin_d5, pin_d6, pin_d7, pin_count };

/* The board supplies these two, and so does the test. */
void set_pin(enum pin pin, int high);
void delay_us(unsigned time);

void lcd_init(void);
void lcd_clear(void);
void lcd_move(int row, int col);
void lcd_print(const char* text);

#endif
