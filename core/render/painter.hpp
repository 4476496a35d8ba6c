// Draws a module dot by dot. The same input gives the same pixels on every machine.
#pragma once

#include "core/panel/screen.hpp"
#include "core/render/crystal.hpp"
#include "core/render/glass.hpp"
#include "core/render/image.hpp"
#include "core/render/layout.hpp"
#include "core/render/style.hpp"

namespace lcdtwin {

/// Keeps a picture up to date, repainting no more of it than it must:
///
///     crystal.advance(screen, elapsed);
///     const Rect changed = painter.paint(crystal, screen.lighting, style);
///     if (!changed.empty()) upload(painter.image(), changed);
class Painter {
 public:
  /// Returns the part of the image that may have changed, which is empty if none did. Any argument may differ from
  /// the last call's; a new panel or scale gives the image a new size. The crystal must have been given a screen.
  Rect paint(const Crystal& crystal, const Lighting& lighting, const Style& style);

  /// The board fills it. Its rounded corners and its holes are transparent.
  [[nodiscard]] const Image& image() const { return image_; }
  /// Of the last paint().
  [[nodiscard]] const Layout& layout() const { return layout_; }

 private:
  Image image_;
  Layout layout_{};
  const Look* look_ = nullptr;
  Glass glass_;
};

/// The screen once the liquid crystal has come to rest.
Image draw(const Screen& screen, const Style& style);

}  // namespace lcdtwin
