#include "frontends/cli/serve/terminal.hpp"

#include <sys/ioctl.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>

#include "core/base/text.hpp"

namespace lcdtwin {
namespace {

constexpr std::string_view hide_cursor = "\x1B[?25l";
constexpr std::string_view show_cursor = "\x1B[?25h";
constexpr std::string_view wrap_off = "\x1B[?7l";
constexpr std::string_view wrap_on = "\x1B[?7h";
constexpr std::string_view erase_to_right = "\x1B[K";
constexpr std::string_view erase_below = "\x1B[J";

std::string_view environment_variable(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? "" : value;
}

bool is_background_job() {
  const pid_t foreground = ::tcgetpgrp(STDOUT_FILENO);
  return foreground > 0 && foreground != ::getpgrp();
}

/// A terminal that has hung up is no reason to fail: SIGHUP ends the run in good order.
void write_to_terminal(std::string_view text) {
  std::fwrite(text.data(), 1, text.size(), stdout);
  std::fflush(stdout);
}

}  // namespace

bool Terminal::present() { return ::isatty(STDOUT_FILENO) != 0 && environment_variable("TERM") != "dumb"; }

TerminalTraits Terminal::traits() {
  TerminalTraits traits;
  winsize size{};
  if (::ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 && size.ws_row > 0) {
    traits.columns = size.ws_col;
    traits.lines = size.ws_row;
  }
  const std::string_view depth = environment_variable("COLORTERM");
  if (depth == "truecolor" || depth == "24bit") traits.colours = TerminalColours::direct;
  if (!environment_variable("NO_COLOR").empty()) traits.colours = TerminalColours::none;
  return traits;
}

/// Between frames the cursor rests on the first line, which stays true when a resize rewraps the others.
void Terminal::draw(std::vector<std::string> lines) {
  if (lines == lines_ || lines.empty() || is_background_job()) return;
  if (lines_.empty()) take_over();
  std::string text = concat(wrap_off, '\r');
  for (std::size_t i = 0; i < lines.size(); ++i) {
    if (i >= lines_.size() || lines[i] != lines_[i]) text += concat(lines[i], erase_to_right);
    text += "\r\n";
  }
  write_to_terminal(concat(text, erase_below, "\x1B[", lines.size(), 'A', wrap_on));
  lines_ = std::move(lines);
}

void Terminal::erase() { give_back(concat('\r', erase_below)); }

void Terminal::leave_on_screen() { give_back(std::string(lines_.size(), '\n')); }

void Terminal::take_over() {
  if (termios modes{}; ::tcgetattr(STDOUT_FILENO, &modes) == 0) {
    saved_ = modes;
    modes.c_lflag &= ~tcflag_t{ECHO | ECHONL};
    ::tcsetattr(STDOUT_FILENO, TCSANOW, &modes);
  }
  write_to_terminal(hide_cursor);
}

void Terminal::give_back(const std::string& last_words) {
  if (lines_.empty()) return;
  lines_.clear();
  write_to_terminal(concat(last_words, show_cursor));
  if (saved_ && !is_background_job()) ::tcsetattr(STDOUT_FILENO, TCSANOW, &*saved_);
}

}  // namespace lcdtwin
