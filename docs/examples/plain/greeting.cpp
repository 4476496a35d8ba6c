// The smallest test: make a device, send bytes, let time pass, and look.
#include <iostream>
#include <lcdtwin/lcdtwin.hpp>

int main() {
  lcdtwin::Lcd lcd{"--backpack serlcd --panel 16x2"};
  lcd.send("Hello");
  lcd.settle();
  std::cout << lcd.screen();
  return lcd.row(0) == "Hello           " && lcd.findings().empty() ? 0 : 1;
}
