// Tests the bytes that a thermometer sends to a SparkFun SerLCD.
#include <lcdtwin/gtest.hpp>
#include <string>

namespace {

// The code under test. The character ROM has its degree sign at 0xDF.
std::string show_temperature(int celsius, bool fan, const std::string& degree = "\xDF") {
  const std::string clear = "\xFE\x01";
  const std::string second_row = "\xFE\xC0";
  return clear + "Temp " + std::to_string(celsius) + degree + "C" + second_row + (fan ? "Fan on" : "Fan off");
}

TEST(Thermometer, ShowsTheTemperatureAndTheFan) {
  lcdtwin::Lcd lcd{"--backpack serlcd --panel 16x2"};
  lcd.send(show_temperature(21, true));
  EXPECT_THAT(lcd, lcdtwin::ShowsScreen({"Temp 21°C", "Fan on"}));
  EXPECT_THAT(lcd, lcdtwin::HasNoFindings());
}

TEST(Thermometer, WildcardsStandForCellsThatVary) {
  lcdtwin::Lcd lcd{"--backpack serlcd --panel 16x2"};
  lcd.send(show_temperature(37, false));
  EXPECT_THAT(lcd, lcdtwin::ShowsRow(0, "Temp {??}{DF}C"));
}

TEST(Thermometer, ADegreeSignInUtf8IsCaught) {
  lcdtwin::Lcd lcd{"--backpack serlcd --panel 16x2"};
  lcd.send(show_temperature(21, true, "°"));
  EXPECT_THAT(lcd, lcdtwin::HasFinding("utf8-text"));
}

}  // namespace
