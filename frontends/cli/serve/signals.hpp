// What the commands that run in real time do about signals.
#pragma once

#include <span>
#include <vector>

namespace lcdtwin {

class LiveView;

/// Those to give a Waiter.
std::vector<int> live_signals();
/// Returns whether one of them asks for the end. On Ctrl-Z it returns only when the program is continued.
bool handle_signals(std::span<const int> signals, LiveView& view);

}  // namespace lcdtwin
