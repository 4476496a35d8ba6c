#include "frontends/cli/commands.hpp"

#if __has_include("frontends/cli/serve/serve_command.hpp")
#include "frontends/cli/serve/serve_command.hpp"
#define LCDTWIN_SERVE serve_command(), demo_command(),
#else
#define LCDTWIN_SERVE
#endif
#if __has_include("frontends/cli/check/test_command.hpp")
#include "frontends/cli/check/test_command.hpp"
#define LCDTWIN_TEST test_command(),
#else
#define LCDTWIN_TEST
#endif

namespace lcdtwin {

CommandSpec lcdtwin_program() {
  return {
      .name = "lcdtwin",
      .summary = "Shows what a real HD44780 character LCD would show, and says why when that is not what was meant.",
      .examples = R"(Examples:
  printf 'Hello' | lcdtwin run
  lcdtwin run --panel 20x4 --png screen.png traffic.bin
  lcdtwin serve --link ./lcd
  lcdtwin list backpacks

Exit status: 0 fine, 1 a check failed, 2 wrong usage or unreadable input.)"};
}

std::vector<CommandSpec> lcdtwin_commands() {
  return {run_command(), LCDTWIN_SERVE LCDTWIN_TEST list_command(), gui_command()};
}

}  // namespace lcdtwin
