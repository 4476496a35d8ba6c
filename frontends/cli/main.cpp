#include "frontends/cli/commands.hpp"

int main(int argc, char** argv) {
  return lcdtwin::run_program(lcdtwin::lcdtwin_program(), lcdtwin::lcdtwin_commands(), argc, argv);
}
