// Finding the display, and fitting the window to it.
#pragma once

#include <imgui.h>

#include "frontends/desktop/state/settings.hpp"
#include "frontends/desktop/window/sdl.hpp"

namespace lcdtwin::desktop {

/// Starts SDL's video on a real display. Throws Error if there is none.
void start_video();

/// At the remembered size, as far as the display has room for it.
Sdl<SDL_Window> open_window(const Settings& settings);
void remember_size(SDL_Window* window, Settings& settings);

/// Pixels to the point: the display's own scale times the zoom, but no more than leaves room for every pane.
float display_scale(SDL_Window* window, ImVec2 size_in_pixels, int zoom);

}  // namespace lcdtwin::desktop
