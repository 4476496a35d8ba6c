// in_terminal COLUMNS TEXT COMMAND...
// Runs the command in a terminal, presses Ctrl-C once it has shown the text, and prints all that it wrote.
// Fails if the command does, or if it leaves the terminal's modes changed.
#include <poll.h>
#include <pty.h>
#include <sys/wait.h>
#include <unistd.h>
#include <utmp.h>

#include <array>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <string>
#include <tuple>

namespace {

auto modes_of(int terminal) {
  termios modes{};
  ::tcgetattr(terminal, &modes);
  return std::tuple{modes.c_iflag, modes.c_oflag, modes.c_cflag, modes.c_lflag};
}

/// Returns false at the end. A command that has gone silent for a minute is killed.
bool read_more(int master, pid_t child, std::string& shown) {
  pollfd readable{master, POLLIN, 0};
  if (::poll(&readable, 1, 60'000) == 0) ::kill(child, SIGKILL);
  std::array<char, 4096> block{};
  const auto count = ::read(master, block.data(), block.size());
  if (count > 0) shown.append(block.data(), count);
  return count > 0;
}

int fail(const char* why) {
  std::fprintf(stderr, "in_terminal: %s\n", why);
  return 1;
}

}  // namespace

int main(int argc, char** argv) {
  if (argc < 4) return fail("give COLUMNS, TEXT and a COMMAND");
  const winsize size{.ws_row = 30, .ws_col = static_cast<unsigned short>(std::atoi(argv[1]))};
  int master = -1;
  int slave = -1;
  if (::openpty(&master, &slave, nullptr, nullptr, &size) != 0) return fail("there is no PTY");
  const auto modes = modes_of(master);
  const pid_t child = ::fork();
  if (child == 0) {
    ::close(master);
    ::login_tty(slave);
    ::setenv("TERM", "xterm-256color", 1);
    ::unsetenv("COLORTERM");
    ::execvp(argv[3], argv + 3);
    ::_exit(127);
  }
  ::close(slave);

  std::string shown;
  while (shown.find(argv[2]) == std::string::npos && read_more(master, child, shown)) continue;
  std::ignore = ::write(master, "\x03", 1);
  while (read_more(master, child, shown)) continue;
  std::fwrite(shown.data(), 1, shown.size(), stdout);

  int status = 0;
  ::waitpid(child, &status, 0);
  if (shown.find(argv[2]) == std::string::npos) return fail("the text never came");
  if (modes_of(master) != modes) return fail("the terminal's modes were left changed");
  return WIFEXITED(status) ? WEXITSTATUS(status) : fail("the command was killed");
}
