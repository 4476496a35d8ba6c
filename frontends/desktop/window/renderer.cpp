#include "frontends/desktop/window/renderer.hpp"

#include <vector>

#include "frontends/desktop/window/theme.hpp"

namespace lcdtwin::desktop {
namespace {

std::uint32_t laid_over(Pixel pixel, ImU32 backdrop) {
  const auto mix = [&](std::uint32_t part, int shift) {
    return pixel.a == 0xFF ? part : (part * pixel.a + (backdrop >> shift & 0xFF) * (0xFFU - pixel.a)) / 0xFF;
  };
  return mix(pixel.r, IM_COL32_R_SHIFT) << 16 | mix(pixel.g, IM_COL32_G_SHIFT) << 8 | mix(pixel.b, IM_COL32_B_SHIFT);
}

}  // namespace

Renderer::Renderer(SDL_Window* window) : renderer_{made(SDL_CreateRenderer(window, -1, 0), "a renderer")} {
  ImGui::GetIO().BackendFlags |= ImGuiBackendFlags_RendererHasVtxOffset;
}

void Renderer::load_fonts() {
  ImFontAtlas& atlas = *ImGui::GetIO().Fonts;
  unsigned char* pixels = nullptr;
  int width = 0;
  int height = 0;
  atlas.GetTexDataAsRGBA32(&pixels, &width, &height);
  fonts_ = made(SDL_CreateTexture(renderer_.get(), SDL_PIXELFORMAT_RGBA32, SDL_TEXTUREACCESS_STATIC, width, height),
                "a texture");
  SDL_UpdateTexture(fonts_.get(), nullptr, pixels, 4 * width);
  SDL_SetTextureBlendMode(fonts_.get(), SDL_BLENDMODE_BLEND);
  atlas.SetTexID(fonts_.get());
}

ImTextureID Renderer::show_picture(const Image& image, Rect changed, ImU32 backdrop) {
  if (image.bounds() != picture_bounds_) {
    changed = picture_bounds_ = image.bounds();
    picture_ = made(SDL_CreateTexture(renderer_.get(), SDL_PIXELFORMAT_RGB888, SDL_TEXTUREACCESS_STREAMING, image.width,
                                      image.height),
                    "a texture");
  }
  if (changed.empty()) return picture_.get();
  std::vector<std::uint32_t> pixels;
  for (int y = changed.y; y < changed.bottom(); ++y) {
    for (int x = changed.x; x < changed.right(); ++x) pixels.push_back(laid_over(image.at(x, y), backdrop));
  }
  const SDL_Rect area{changed.x, changed.y, changed.width, changed.height};
  SDL_UpdateTexture(picture_.get(), &area, pixels.data(), 4 * changed.width);
  return picture_.get();
}

void Renderer::present(const ImDrawData& frame) {
  SDL_RenderSetClipRect(renderer_.get(), nullptr);
  SDL_SetRenderDrawColor(renderer_.get(), 0x19, 0x1D, 0x23, 0xFF);
  SDL_RenderClear(renderer_.get());
  for (int index = 0; index < frame.CmdListsCount; ++index) {
    for (const ImDrawCmd& command : frame.CmdLists[index]->CmdBuffer) draw(*frame.CmdLists[index], command);
  }
  SDL_RenderPresent(renderer_.get());
}

void Renderer::draw(const ImDrawList& list, const ImDrawCmd& command) {
  const ImVec4 box = command.ClipRect;
  const SDL_Rect clip{int(box.x), int(box.y), int(box.z - box.x), int(box.w - box.y)};
  if (clip.w <= 0 || clip.h <= 0) return;
  SDL_RenderSetClipRect(renderer_.get(), &clip);
  const ImDrawVert* v = list.VtxBuffer.Data + command.VtxOffset;
  SDL_RenderGeometryRaw(renderer_.get(), static_cast<SDL_Texture*>(command.TextureId), &v->pos.x, sizeof *v,
                        reinterpret_cast<const SDL_Color*>(&v->col), sizeof *v, &v->uv.x, sizeof *v,
                        list.VtxBuffer.Size - command.VtxOffset, list.IdxBuffer.Data + command.IdxOffset,
                        command.ElemCount, sizeof(ImDrawIdx));
}

ImVec2 Renderer::size_in_pixels() const {
  int width = 0;
  int height = 0;
  SDL_GetRendererOutputSize(renderer_.get(), &width, &height);
  return {static_cast<float>(width), static_cast<float>(height)};
}

}  // namespace lcdtwin::desktop
