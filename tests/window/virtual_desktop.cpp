#include "tests/window/virtual_desktop.hpp"

#include <gtest/gtest.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <fstream>
#include <thread>

namespace lcdtwin::test {
namespace {

constexpr std::uint32_t stage_colour = 0x101317;

int brightness_of(std::uint32_t rgb) { return static_cast<int>((rgb >> 16) + (rgb >> 8 & 0xFF) + (rgb & 0xFF)); }

std::string shell_word(std::string_view text) {
  std::string word = "'";
  for (const char character : text) word += character == '\'' ? std::string{"'\\''"} : std::string{character};
  return word + "'";
}

}  // namespace

bool comes_true(const std::function<bool()>& condition) {
  const auto give_up = std::chrono::steady_clock::now() + 30s;
  while (!condition()) {
    if (std::chrono::steady_clock::now() > give_up) return false;
    std::this_thread::sleep_for(25ms);
  }
  return true;
}

Background::Background(const std::string& command) : pid_{fork()} {
  if (pid_ < 0) throw Error{"cannot fork"};
  if (pid_ > 0) return;
  prctl(PR_SET_PDEATHSIG, SIGTERM);
  execlp("bash", "bash", "-c", command.c_str(), nullptr);
  _exit(127);
}

Background::~Background() {
  if (status()) return;
  kill(pid_, SIGTERM);
  if (comes_true([&] { return status().has_value(); })) return;
  kill(pid_, SIGKILL);
  waitpid(pid_, nullptr, 0);
}

std::optional<int> Background::status() {
  int status = 0;
  if (!status_ && waitpid(pid_, &status, WNOHANG) == pid_) {
    status_ = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
  }
  return status_;
}

Rect Screenshot::find(std::uint32_t rgb, Rect area) const {
  Rect found;
  for (int y = area.y; y < area.bottom(); ++y) {
    for (int x = area.x; x < area.right(); ++x) {
      if (at(x, y) == rgb) found = found.united({x, y, 1, 1});
    }
  }
  return found;
}

VirtualDesktop::VirtualDesktop()
    : server_{concat("cd ", shell_word(scratch.path().string()), " && exec Xvfb -displayfd 3 -fbdir . -screen 0 ",
                     screen.width, 'x', screen.height,
                     "x24 -dpi 96 -nolisten tcp -noreset -nocursor -extension GLX 3>display 2>server.log")} {
  const auto ready = [&] {
    return std::filesystem::exists(scratch / "display") && scratch.read("display").ends_with('\n');
  };
  if (!comes_true(ready)) throw Error{concat("Xvfb did not start: ", scratch.read("server.log"))};
  display_ = concat("DISPLAY=:", trim(scratch.read("display")));
}

void VirtualDesktop::start(std::string_view arguments, std::string_view panel, std::string_view environment) {
  panel_ = &find_panel(panel);
  app_.emplace(concat("cd ", shell_word(scratch.path().string()), " && exec env -u GDK_SCALE ", display_,
                      " XDG_CONFIG_HOME=\"$PWD\" SDL_VIDEODRIVER=x11 SDL_AUDIODRIVER=dummy ", environment, ' ',
                      shell_word(program_path("lcdtwin-gui").string()), " --panel ", panel, ' ', arguments));
  if (!comes_true([&] { return app_->status() || find_module(screenshot()); }) || app_->status()) {
    throw Error{"the app did not show its module"};
  }
  // Without a window manager, the keyboard goes to the window under the pointer.
  xdotool("mousemove 700 12");
}

void VirtualDesktop::xdotool(std::string_view arguments) const {
  const Outcome outcome = scratch.shell(concat(display_, " xdotool ", arguments));
  EXPECT_EQ(outcome.status, 0) << outcome.err;
}

void VirtualDesktop::type(std::string_view text) const { xdotool(concat("type --delay 2 -- ", shell_word(text))); }

void VirtualDesktop::enter(std::string_view line) const {
  type(line);
  xdotool("key Return");
}

std::optional<int> VirtualDesktop::exit_status() {
  comes_true([&] { return !app_ || app_->status(); });
  return app_ ? app_->status() : std::nullopt;
}

// The server keeps its screen in a file, as an XWD header and then the pixels.
Screenshot VirtualDesktop::screenshot() const {
  Screenshot shot{screen.width, screen.height, std::vector<std::uint32_t>(std::size_t{screen.width} * screen.height)};
  const auto size = static_cast<std::streamsize>(std::span{shot.pixels}.size_bytes());
  std::ifstream file{scratch / "Xvfb_screen0", std::ios::binary};
  file.seekg(-size, std::ios::end);
  file.read(reinterpret_cast<char*>(shot.pixels.data()), size);
  return shot;
}

// The module is what is not of the stage's colour, coming from the stage's sides and from its bottom.
std::optional<VirtualDesktop::ModuleOnScreen> VirtualDesktop::find_module(const Screenshot& shot) const {
  const Rect edge = shot.find(stage_colour, {shot.width - 2, 0, 1, shot.height});
  if (edge.empty()) return {};
  const int middle = edge.y + edge.height / 2;
  int left = shot.find(stage_colour, {0, edge.bottom() - 1, shot.width, 1}).x;
  while (left < shot.width && shot.at(left, middle) == stage_colour) ++left;
  int right = shot.width;
  while (right > left && shot.at(right - 1, middle) == stage_colour) --right;
  int bottom = edge.bottom();
  while (left < right && bottom > edge.y && shot.at((left + right) / 2, bottom - 1) == stage_colour) --bottom;
  for (int scale = 2; scale <= 12; ++scale) {
    const Layout layout = lay_out(*panel_, scale);
    if (layout.board.width == right - left && layout.board.height <= bottom) {
      return ModuleOnScreen{layout, left, bottom - layout.board.height};
    }
  }
  return {};
}

Glyph VirtualDesktop::read_cell(const Screenshot& shot, const ModuleOnScreen& module, Place place) {
  const Rect cell = module.layout.cell_rect(place);
  const int paper = brightness_of(shot.at(module.x + cell.x + cell.width / 2, module.y + module.layout.active.y - 3));
  Glyph glyph{};
  for (int y = 0; y < module.layout.down.dots; ++y) {
    for (int x = 0; x < glyph_width; ++x) {
      const Rect dot = module.layout.dot_rect(place, x, y);
      const std::uint32_t pixel =
          shot.at(module.x + dot.x + (dot.width - 1) / 2, module.y + dot.y + (dot.height - 1) / 2);
      glyph[y] = static_cast<std::uint8_t>(glyph[y] << 1 | (brightness_of(pixel) < paper / 2 ? 1 : 0));
    }
  }
  return glyph;
}

Rows VirtualDesktop::dots(Place place) const {
  const Screenshot shot = screenshot();
  const std::optional<ModuleOnScreen> module = find_module(shot);
  if (!module) return {};
  const Glyph glyph = read_cell(shot, *module, place);
  Rows rows(panel_->dot_rows);
  for (int y = 0; y < panel_->dot_rows; ++y) {
    for (int mask = 0x10; mask != 0; mask >>= 1) rows[y] += (glyph[y] & mask) != 0 ? '#' : '.';
  }
  return rows;
}

Rows VirtualDesktop::rows() const {
  const Screenshot shot = screenshot();
  const std::optional<ModuleOnScreen> module = find_module(shot);
  if (!module) return {"(no module on the screen)"};
  const auto rom = find_builtin_rom("a00");
  const auto ascii = std::span{rom->glyphs}.subspan(' ', '~' - ' ');
  Rows rows(panel_->rows);
  for (int row = 0; row < panel_->rows; ++row) {
    for (int col = 0; col < panel_->cols; ++col) {
      const auto known = std::ranges::find(ascii, read_cell(shot, *module, {row, col}));
      rows[row] += known == ascii.end() ? '?' : static_cast<char>(' ' + (known - ascii.begin()));
    }
    rows[row].erase(rows[row].find_last_not_of(' ') + 1);
  }
  while (!rows.empty() && rows.back().empty()) rows.pop_back();
  return rows;
}

Rows VirtualDesktop::awaited(const Rows& expected) const {
  Rows shown;
  comes_true([&] { return (shown = rows()) == expected; });
  return shown;
}

}  // namespace lcdtwin::test
