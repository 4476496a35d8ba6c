// The work that is measured, all of it on a 20x4 through the public interface, with timing and findings on.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string_view>

namespace lcdtwin::bench {

struct Workload {
  std::string_view name;
  int operations;  ///< In one round.
  /// Sets up, and returns what does one round.
  std::function<void()> (*prepare)();
};

std::span<const Workload> workloads();

/// The bytes of one screen: for each row its address and 20 characters.
inline constexpr int bytes_in_a_screen = 84;
template <class Write>
void write_screen(const Write& write) {
  for (const std::uint8_t address : {0x80, 0xC0, 0x94, 0xD4}) {
    write(false, address);
    for (std::uint8_t character = 'A'; character < 'A' + 20; ++character) write(true, character);
  }
}

std::function<void()> prepare_simavr_pins();

}  // namespace lcdtwin::bench
