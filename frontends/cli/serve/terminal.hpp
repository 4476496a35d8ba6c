#pragma once

#include <termios.h>

#include <optional>
#include <string>
#include <vector>

#include "frontends/cli/serve/terminal_picture.hpp"

namespace lcdtwin {

/// A frame of lines on standard output that is redrawn in place, below whatever the terminal already shows.
/// While there is one, the cursor is hidden and typing is not echoed.
class Terminal {
 public:
  Terminal() = default;
  Terminal(const Terminal&) = delete;
  Terminal& operator=(const Terminal&) = delete;
  ~Terminal() { erase(); }

  /// Whether standard output is a terminal that can move its cursor.
  static bool present();
  /// The size as it is now, and the colours that the environment allows.
  static TerminalTraits traits();

  /// The lines must fit. Draws nothing while the program is a background job.
  void draw(std::vector<std::string> lines);
  // Both give the terminal back as it was found.
  void erase();
  void leave_on_screen();

 private:
  void take_over();
  void give_back(const std::string& last_words);

  std::vector<std::string> lines_;
  std::optional<termios> saved_;
};

}  // namespace lcdtwin
