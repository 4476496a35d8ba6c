// Puts frames into the window. It draws in software, so the app looks the same everywhere and needs no graphics
// driver, and it draws only the panes that differ from the frame before.
#pragma once

#include <imgui.h>

#include <cstdint>
#include <vector>

#include "core/render/image.hpp"
#include "frontends/desktop/window/sdl.hpp"

namespace lcdtwin::desktop {

class Renderer {
 public:
  explicit Renderer(SDL_Window* window);

  /// Returns the window's size in pixels.
  ImVec2 begin_frame();
  /// For a change that the frame's shapes do not show: one within a texture, or to the window itself.
  void invalidate(Rect area) { damage_.push_back(area); }
  void invalidate() { invalidate(bounds_); }
  void present(const ImDrawData& frame);

 private:
  /// One of Dear ImGui's draw lists, as it was last drawn.
  struct Layer {
    std::vector<ImDrawVert> vertices;
    std::vector<Rect> clips;
    Rect bounds;
  };

  void compare(Layer& layer, const ImDrawList& list);
  std::vector<Rect> take_damage();

  SDL_Window* window_;
  Rect bounds_;
  std::vector<std::uint32_t> pixels_;
  std::vector<Layer> layers_;
  std::vector<Rect> damage_;
};

}  // namespace lcdtwin::desktop
