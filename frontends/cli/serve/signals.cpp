#include "frontends/cli/serve/signals.hpp"

#include <csignal>

#include "frontends/cli/serve/live_view.hpp"

namespace lcdtwin {
namespace {

void suspend_program() {
  struct sigaction stop{};
  struct sigaction ours{};
  stop.sa_handler = SIG_DFL;
  ::sigaction(SIGTSTP, &stop, &ours);
  std::raise(SIGTSTP);
  ::sigaction(SIGTSTP, &ours, nullptr);
}

}  // namespace

std::vector<int> live_signals() {
  std::vector<int> signals{SIGINT, SIGTERM, SIGQUIT, SIGCHLD, SIGWINCH, SIGTSTP, SIGCONT};
  struct sigaction hangup{};
  ::sigaction(SIGHUP, nullptr, &hangup);
  if (hangup.sa_handler != SIG_IGN) signals.push_back(SIGHUP);  // nohup
  return signals;
}

bool handle_signals(std::span<const int> signals, LiveView& view) {
  bool end = false;
  for (const int signal : signals) {
    if (signal == SIGWINCH || signal == SIGTSTP) view.erase();
    if (signal == SIGTSTP) suspend_program();
    end = end || signal == SIGINT || signal == SIGTERM || signal == SIGQUIT || signal == SIGHUP;
  }
  return end;
}

}  // namespace lcdtwin
