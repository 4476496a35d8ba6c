#include "frontends/cli/check/looking.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace lcdtwin {
namespace {

Origin writer_at(const Device& device, Place place) {
  const Strip& strip = device.config().panel->strip_at(place.row, place.col);
  const Module& module = device.module();
  return module.writer(strip.controller, strip.cell(place.col - strip.col, module.chip(strip.controller).registers()));
}

/// How many of the cells, from the first, are neighbours that the same input wrote.
std::size_t stretch_length(std::span<const WrongCell> cells, const Device& device) {
  const auto end = std::ranges::adjacent_find(cells, [&](const WrongCell& left, const WrongCell& right) {
    return right.place != Place{left.place.row, left.place.col + 1} ||
           writer_at(device, left.place) != writer_at(device, right.place);
  });
  return end == cells.end() ? cells.size() : end - cells.begin() + 1;
}

}  // namespace

Device settled(Device device) {
  device.set_tracing({});
  device.settle();
  return device;
}

// A second controller blinks in step with the first.
Screen blinked_screen(const Device& device) {
  Screen screen = device.screen();
  screen.set_dots(device.module().dots(device.module().chip(0).next_blink(device.now())));
  return screen;
}

Screen steady_screen(const Device& device) {
  return device.module().chip(0).blink_phase(device.now()) ? blinked_screen(device) : device.screen();
}

std::string show_place(Place place) { return fmt::format("row {}, column {}", place.row, place.col); }

std::string show_writer(const Device& device, Place place, const PlaceNamer& places) {
  const Origin origin = writer_at(device, place);
  return origin == no_origin ? "never written" : concat("last written by ", place_of(places, origin));
}

std::string explain(const Difference& difference, const Device& device, const PlaceNamer& places) {
  constexpr int most_lines = 8;
  const Screen screen = device.screen();
  std::string text = difference.text;
  std::span cells{difference.cells};
  for (int line = 0; line < most_lines && !cells.empty(); ++line) {
    const WrongCell& first = cells.front();
    const std::size_t length = stretch_length(cells, device);
    const std::string what = length == 1 ? fmt::format("{}: {} instead of {}", show_place(first.place),
                                                       show_cell(screen, first.place), show_cell(first.wanted))
                                         : fmt::format("row {}, columns {} to {}", first.place.row, first.place.col,
                                                       cells[length - 1].place.col);
    text += fmt::format("  {}, {}\n", what, show_writer(device, first.place, places));
    cells = cells.subspan(length);
  }
  return cells.empty() ? text : fmt::format("{}  and {}\n", text, plural(cells.size(), "more cell"));
}

}  // namespace lcdtwin
