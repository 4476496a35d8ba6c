// The parts of the window, each in a file of its name. They draw and pass on clicks; what the app does is in state/.
#pragma once

#include "frontends/desktop/panes/ui.hpp"
#include "frontends/desktop/panes/widgets.hpp"

namespace lcdtwin::desktop {

/// The whole window, made of all the others.
void draw_workspace(Ui& ui);

void draw_menu_bar(Ui& ui);
void draw_controls(Ui& ui);
void draw_stage(Ui& ui);
void draw_timeline_bar(Ui& ui);
void draw_status_bar(Ui& ui);

void draw_input_pane(Ui& ui);
void draw_palette_pane(Ui& ui);
void draw_glyph_pane(Ui& ui);
void draw_connect_pane(Ui& ui);

void draw_traffic_pane(Ui& ui);
void draw_findings_pane(Ui& ui);
void draw_memory_pane(Ui& ui);
void draw_rom_pane(Ui& ui);
void draw_backpack_pane(Ui& ui);

/// Below that point, and to its left.
void draw_toasts(Ui& ui, ImVec2 top_right);
void draw_file_dialog(Ui& ui);
void draw_help(Ui& ui);

/// Puts text on the clipboard, and says so.
void copy_text(Ui& ui, const std::string& text, std::string_view what);

}  // namespace lcdtwin::desktop
