// The sound of a backpack's piezo speaker.
#pragma once

#include <cstdint>
#include <span>

#include "core/backpacks/backpack.hpp"

namespace lcdtwin {

/// Samples a second. There is one channel.
inline constexpr int sample_rate = 44'100;

/// The number of the sample that is playing at an emulated time.
constexpr std::int64_t sample_at(Nanos time) {
  return time / 1s * sample_rate + (time % 1s).count() * sample_rate / Nanos{1s}.count();
}

/// Fills `samples` with what the notes sound like from sample number `first` on. It keeps no state, so blocks of any
/// size join up, and playing can start anywhere.
void synthesise(std::span<const Note> notes, std::int64_t first, std::span<std::int16_t> samples);

}  // namespace lcdtwin
