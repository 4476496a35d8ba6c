// The ROMs that roms.cmake compiles in.
#include <utility>

#include "core/chip/rom.hpp"

namespace lcdtwin {
namespace {

struct RomSource {
  RomInfo info;
  std::string_view text;
};

constexpr std::array rom_sources{
#include "rom_sources.inc"
};

// One function for each ROM, so that a run parses only the one that it uses.
template <std::size_t Index>
std::shared_ptr<const Rom> parsed_rom() {
  static const auto rom = std::make_shared<const Rom>(parse_rom(rom_sources[Index].text, rom_sources[Index].info.name));
  return rom;
}

template <std::size_t... Indices>
constexpr auto rom_getters(std::index_sequence<Indices...> /*indices*/) {
  return std::array{&parsed_rom<Indices>...};
}

}  // namespace

std::span<const RomInfo> builtin_roms() {
  static constexpr auto infos = [] {
    std::array<RomInfo, rom_sources.size()> table{};
    for (std::size_t i = 0; i < table.size(); ++i) table[i] = rom_sources[i].info;
    return table;
  }();
  return infos;
}

std::shared_ptr<const Rom> usual_rom() { return parsed_rom<0>(); }

std::shared_ptr<const Rom> find_builtin_rom(std::string_view name) {
  constexpr auto getters = rom_getters(std::make_index_sequence<rom_sources.size()>{});
  for (std::size_t i = 0; i < rom_sources.size(); ++i) {
    if (rom_sources[i].info.name == name) return getters[i]();
  }
  return nullptr;
}

}  // namespace lcdtwin
