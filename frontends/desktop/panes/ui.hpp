// What the panes share: the app, and the little that is only about how it is being looked at.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "core/render/painter.hpp"
#include "frontends/desktop/state/app.hpp"
#include "frontends/desktop/state/file_chooser.hpp"

namespace lcdtwin::desktop {

enum class SendTab : std::uint8_t { commands, glyphs, connect };
enum class InspectTab : std::uint8_t { traffic, findings, memory, rom, backpack };

struct InputView {
  std::string line;
  std::optional<std::string> replacement;  ///< For the line, which Dear ImGui owns while it has the focus.
  bool focus = true;                       ///< The line is to take the focus.
  bool direct = false;                     ///< Each key is sent as it is typed.

  void set_direct(bool on) {
    direct = on;
    focus = !on;
  }
  void edit(std::string text) {
    replacement = std::move(text);
    set_direct(false);
  }
};

struct TimelineView {
  std::optional<Nanos> span;  ///< Of the time axis, if it is zoomed in.
  Nanos from{};
};

struct GlyphView {
  int slot = 0;
  bool ink = true;  ///< What the stroke under way paints.
};

struct ConnectView {
  std::size_t kind = 0;
  std::string link;
  std::string device = "/dev/ttyUSB0";
  std::string tcp_port = "4780";
  bool garble = false;
};

struct FileDialog {
  FileChooser chooser;
  std::optional<Export> saves;
  bool focus = true;
};

struct Ui {
  explicit Ui(App& the_app) : app{the_app} {}

  App& app;
  Painter painter;
  Rect repainted;  ///< The part of the window in which the painter changed pixels for this frame.
  SendTab send_tab = SendTab::commands;
  InspectTab inspect_tab = InspectTab::traffic;
  bool module_only = false;
  InputView input;
  TimelineView timeline;
  GlyphView glyphs;
  ConnectView connect;
  std::optional<Place> pointed_at;    ///< The cell under the mouse, which the memory pane marks too.
  Nanos traffic_followed = long_ago;  ///< The moment to which the traffic log was last scrolled.
  std::optional<FileDialog> file_dialog;
  bool in_chord = false;  ///< The last key was pressed with Ctrl.
  bool help = false;
  bool quit = false;

  [[nodiscard]] bool dialog_open() const { return file_dialog || help; }
};

}  // namespace lcdtwin::desktop
