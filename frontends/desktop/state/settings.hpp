// What the app remembers from one start to the next, in a text file of `name = value` lines.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "core/render/style.hpp"
#include "frontends/desktop/state/glyphs.hpp"
#include "frontends/desktop/state/input_line.hpp"
#include "frontends/desktop/state/notices.hpp"

namespace lcdtwin::desktop {

struct Settings {
  static constexpr int min_width = 880;
  static constexpr int min_height = 600;
  static constexpr int min_zoom = 70;
  static constexpr int max_zoom = 300;

  int width = 1280;  ///< Of the window, in points.
  int height = 860;
  bool maximised = false;
  int zoom = 100;        ///< Per cent, on top of the display's own scale.
  int panes_share = 39;  ///< Per cent of the window's height.
  const Look* look = nullptr;
  int contrast = 50;  ///< Per cent.
  bool slow_crystal = true;
  bool muted = false;
  Options device;
  std::string folder;  ///< Where the file dialog starts.
  GlyphSet glyphs = sample_glyphs();
  LineHistory typed;

  [[nodiscard]] Style style() const { return {.look = look, .contrast = contrast / 100.0}; }
  bool operator==(const Settings&) const = default;
};

std::string show_settings(const Settings& settings);
/// Throws Error as "line N: cause". A name that this version does not know is passed over.
Settings parse_settings(std::string_view text);

/// lcdtwin/desktop.conf in the user's configuration folder; empty if there is no such folder.
std::filesystem::path default_settings_path();
/// The defaults if there is no file. A damaged one also gives a notice, and is set aside rather than overwritten.
Settings load_settings(const std::filesystem::path& path, Notices& notices);
/// Throws Error.
void save_settings(const std::filesystem::path& path, const Settings& settings);

}  // namespace lcdtwin::desktop
