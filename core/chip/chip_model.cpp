#include "core/chip/chip_model.hpp"

#include <array>

#include "core/base/named.hpp"

namespace lcdtwin {
namespace {

// tcycE, PWEH, tAS, tAH, tDSW, tH, tDDR. Where a clone's figure is not known, Hitachi's stands in.
constexpr BusLimits hitachi_5v{500ns, 230ns, 40ns, 10ns, 80ns, 10ns, 160ns};
constexpr BusLimits hitachi_3v{1000ns, 450ns, 60ns, 20ns, 195ns, 10ns, 360ns};
constexpr BusLimits samsung_5v{500ns, 230ns, 40ns, 10ns, 80ns, 10ns, 120ns};
constexpr BusLimits sitronix_5v{1200ns, 140ns, 0ns, 10ns, 40ns, 10ns, 100ns};
constexpr BusLimits sitronix_3v{1200ns, 460ns, 60ns, 20ns, 195ns, 10ns, 360ns};
constexpr BusLimits sunplus_5v{400ns, 150ns, 30ns, 10ns, 40ns, 10ns, 100ns};

// Clear, instruction, data and tADD, in tenths of a cycle. The KS0066 has no tADD, but wants half a cycle after BF.
constexpr std::array<ChipModel, 4> chip_table{{
    {"hd44780", "Hitachi HD44780U: 1.52 ms, 37 us", {4100}, {100}, {100}, {15}, hitachi_5v, hitachi_3v},
    {"ks0066",
     "Samsung KS0066U, S6A0069: 1.53 ms, 39 us, 43 us for data",
     {4131},
     {105},
     {116},
     {5},
     samsung_5v,
     hitachi_3v},
    {"st7066",
     "Sitronix ST7066U: 1.52 ms, 37 us, and a slow 1.2 us bus cycle",
     {4100},
     {100},
     {100},
     {0},
     sitronix_5v,
     sitronix_3v},
    {"splc780", "Sunplus SPLC780D: 1.52 ms, 38 us", {4100}, {103}, {103}, {15}, sunplus_5v, hitachi_3v},
}};

}  // namespace

std::span<const ChipModel> chip_models() { return chip_table; }

const ChipModel& find_chip_model(std::string_view name) { return find_named(chip_models(), name, "chip"); }

}  // namespace lcdtwin
