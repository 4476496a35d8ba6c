// Draws Dear ImGui's output with an SDL_Renderer. Debian's build of ImGui lacks the stock backend for that.
#pragma once

#include <imgui.h>

#include "core/render/image.hpp"
#include "frontends/desktop/window/sdl.hpp"

namespace lcdtwin::desktop {

class Renderer {
 public:
  explicit Renderer(SDL_Window* window);

  /// After the fonts have been built.
  void load_fonts();
  /// Brings the one picture up to date from that part of an image, laid over a plain colour, and returns its texture.
  ImTextureID show_picture(const Image& image, Rect changed, ImU32 backdrop);
  void present(const ImDrawData& frame);
  void invalidate() {}

  [[nodiscard]] ImVec2 size_in_pixels() const;

 private:
  void draw(const ImDrawList& list, const ImDrawCmd& command);

  Sdl<SDL_Renderer> renderer_;
  Sdl<SDL_Texture> fonts_;
  Sdl<SDL_Texture> picture_;
  Rect picture_bounds_;
};

}  // namespace lcdtwin::desktop
