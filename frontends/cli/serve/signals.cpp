#include "frontends/cli/serve/signals.hpp"

#include <algorithm>
#include <array>
#include <csignal>

#include "frontends/cli/serve/live_view.hpp"

namespace lcdtwin {
namespace {

constexpr std::array ending_signals{SIGINT, SIGTERM, SIGQUIT, SIGALRM, SIGUSR1, SIGUSR2};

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
  std::vector<int> signals{SIGCHLD, SIGWINCH, SIGTSTP, SIGCONT};
  signals.insert(signals.end(), ending_signals.begin(), ending_signals.end());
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
    end = end || signal == SIGHUP || std::ranges::count(ending_signals, signal) > 0;
  }
  return end;
}

}  // namespace lcdtwin
