#include "core/backpacks/eeprom.hpp"

#include <algorithm>
#include <utility>

#include "core/base/units.hpp"

namespace lcdtwin {
namespace {

/// What PIC and AVR datasheets promise for one cell.
constexpr std::int64_t endurance = 100'000;

std::string show_lifetime(std::chrono::seconds time) {
  if (time >= 48h) return plural(time / 24h, "day");
  if (time >= 2h) return plural(time / 1h, "hour");
  return plural(std::max<std::int64_t>(time / 1min, 1), "minute");
}

}  // namespace

Eeprom::Eeprom(std::size_t size, std::span<const Setting> layout) : cells_(size, 0xFF), layout_{layout} {}

void Eeprom::load(const Bytes& image) {
  if (image.size() != cells_.size()) {
    throw Error{concat("--stored: the settings have ", plural(image.size(), "byte"),
                       ", but this backpack's EEPROM has ", cells_.size())};
  }
  cells_ = image;
}

Setting Eeprom::setting_at(int cell) const {
  const auto setting =
      std::ranges::find_if(layout_, [&](const Setting& s) { return cell >= s.cell && cell < s.cell + s.length; });
  return setting == layout_.end() ? Setting{"EEPROM contents", 0, static_cast<int>(cells_.size())} : *setting;
}

std::string Eeprom::show(const Setting& setting) const {
  constexpr int longest = 8;
  const std::uint8_t first = cells_[setting.cell];
  if (setting.length == 1) return setting.show != nullptr ? setting.show(first) : concat(+first);
  return concat(hex(std::span{cells_}.subspan(setting.cell, std::min(setting.length, longest))),
                setting.length > longest ? " ..." : "");
}

void Eeprom::write(int cell, std::uint8_t value, Stamp stamp, bool timed, FindingLog& log) {
  const bool changed = cells_[cell] != value;
  const Setting setting = setting_at(cell);
  const std::string before = changed ? show(setting) : "";
  cells_[cell] = value;
  if (stamp.origin == firmware_origin) return;
  count_wear(cell, changed, stamp, timed, log);
  // One command that changes many bytes of a setting is one change.
  if (!changed || (std::exchange(last_change_, stamp) == stamp && setting.length > 1)) return;
  log.raise({FindingId::setting_changed, setting.cell}, stamp, [&] {
    const bool telling = setting.length == 1 && before != show(setting);
    return Explanation{
        concat("The stored ", setting.name, " changed", telling ? concat(" from ", before, " to ", show(setting)) : "",
               ". It stays so after power-off."),
        "If that was not meant, look for stray command bytes in the text, and set it back."};
  });
}

void Eeprom::count_wear(int cell, bool changed, Stamp stamp, bool timed, FindingLog& log) {
  // One fade of a backlight, up and down, stores some sixty different values and is no habit.
  constexpr int many_writes = 64;
  constexpr int many_needless_writes = 16;
  constexpr std::chrono::hours long_enough{24 * 365};
  auto wear = std::ranges::find(wear_, cell, &Wear::cell);
  if (wear == wear_.end()) wear = wear_.insert(wear, Wear{cell, stamp.time, stamp.time});
  wear->longest_pause = std::max(wear->longest_pause, stamp.time - std::exchange(wear->last, stamp.time));
  wear->writes += 1;
  wear->needless_writes += changed ? 0 : 1;
  if (wear->writes < many_writes && wear->needless_writes < many_needless_writes) return;

  // One pause is left out, or a write at start-up would hide a loop that begins much later.
  const Nanos period = (wear->last - wear->first - wear->longest_pause) / (wear->writes - 2);
  if (period > Nanos{long_enough} / endurance) return;
  const Setting setting = setting_at(cell);
  log.raise({FindingId::eeprom_wear, setting.cell}, stamp, [&] {
    const auto lifetime = std::chrono::duration_cast<std::chrono::seconds>(period * endurance);
    const std::string rate = timed ? concat(", once every ", show_time(period), ". At that rate")
                                   : ". If that goes on without pauses, which this input has lost,";
    return Explanation{concat("The ", setting.name, " has been stored ", wear->writes, " times", rate,
                              " its cell reaches its rated 100,000 writes in ", show_lifetime(lifetime), '.'),
                       "Send the setting once, or only when it changes."};
  });
}

}  // namespace lcdtwin
