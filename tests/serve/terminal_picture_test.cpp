#include "frontends/cli/serve/terminal_picture.hpp"

#include <gmock/gmock.h>

#include "tests/support/rig.hpp"

namespace lcdtwin::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::StartsWith;

TEST(TerminalPicture, DotsShowACustomGlyph) {
  Rig lcd{"--backpack none --panel 8x1"};
  lcd.run("init\ncommand 40\ndata 1F 11 11 11 11 11 1F 00\ncommand 80\ndata 00");
  EXPECT_THAT(draw_dots(lcd.screen(), find_look("yellow-green"), TerminalColours::none),
              ElementsAre(StartsWith("╭───────"),  //
                          StartsWith("│ ▄▄▄▄▄ "),  //
                          StartsWith("│ █   █ "),  //
                          StartsWith("│ █   █ "),  //
                          StartsWith("│ █▄▄▄█ "),  //
                          StartsWith("│       "),  //
                          StartsWith("╰───────")));
}

TEST(TerminalPicture, CharactersTakeTheColourOfTheBacklight) {
  Rig lcd{"--backpack none --panel 8x1"};
  Screen screen = lcd.run("init\ndata \"Hi\"").screen();
  const Look look{"test", "", Look::Backlight::rgb, {{255, 255, 255}, {0, 0, 0}}, {{9, 9, 9}, {0, 0, 0}}};
  EXPECT_THAT(draw_characters(screen, look, TerminalColours::none),
              ElementsAre("╭──────────╮", "│ Hi       │", "╰──────────╯"));
  screen.lighting.colour = Rgb{255, 0, 0};
  EXPECT_THAT(draw_characters(screen, look, TerminalColours::direct)[1], HasSubstr("48;2;255;0;0m Hi"));
  screen.lighting.backlight = 0;
  EXPECT_THAT(draw_characters(screen, look, TerminalColours::direct)[1], HasSubstr("48;2;9;9;9m Hi"));
}

TEST(TerminalPicture, DotsNeedRoomBothWays) {
  EXPECT_FALSE(dots_fit(find_panel("16x2"), {99, 24}));
  EXPECT_TRUE(dots_fit(find_panel("16x2"), {100, 24}));
  EXPECT_TRUE(dots_fit(find_panel("20x4"), {124, 24}));
  EXPECT_FALSE(dots_fit(find_panel("20x4"), {124, 23}));
}

TEST(TerminalPicture, FindingsAreWrappedAndCutWithTheWorstFirst) {
  const Finding note{.id = "rom-glyph", .level = Level::note, .message = "Odd.", .fix = "None."};
  const Finding error{
      .id = "buffer-overrun", .level = Level::error, .message = "Lost \x1B[2J a lot of it.", .fix = "Wait."};
  const auto lines = draw_findings({note, error}, {30, 4, TerminalColours::none});
  ASSERT_EQ(lines.size(), 4);
  EXPECT_THAT(lines.front(), StartsWith("error: buffer-overrun"));
  EXPECT_EQ(lines.back(), "... of 2 findings");
  for (const std::string& line : lines) {
    EXPECT_LT(line.size(), 30);
    EXPECT_EQ(line.find('\x1B'), std::string::npos);
  }
}

}  // namespace
}  // namespace lcdtwin::test
