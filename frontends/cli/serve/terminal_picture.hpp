// The module and its findings as lines for a terminal. Nothing here does any I/O.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "core/render/style.hpp"

namespace lcdtwin {

enum class TerminalColours : std::uint8_t { none, palette, direct };

struct TerminalTraits {
  int columns = 80;
  int lines = 24;
  TerminalColours colours = TerminalColours::palette;
};

/// Whether the panel's dots fit, with a caption and the start of a finding below.
bool dots_fit(const Panel& panel, const TerminalTraits& terminal);
/// The glass in a frame, with two dots to a terminal cell or with a character to one.
std::vector<std::string> draw_dots(const Screen& screen, const Look& look, TerminalColours colours);
std::vector<std::string> draw_characters(const Screen& screen, const Look& look, TerminalColours colours);

/// Sanitised, and dimmed.
std::string draw_caption(std::string_view text, const TerminalTraits& terminal);
/// The worst first, wrapped, in at most `terminal.lines` lines.
std::vector<std::string> draw_findings(const std::vector<Finding>& findings, const TerminalTraits& terminal);

}  // namespace lcdtwin
