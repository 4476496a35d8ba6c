#include "core/render/sound.hpp"

#include <algorithm>
#include <array>
#include <numbers>
#include <vector>

namespace lcdtwin {
namespace {

// The speaker is modelled: a square wave through a disc that rings at one frequency and has little bass.
constexpr double piezo_resonance_hz = 2800;
constexpr double highest_harmonic_hz = 12'000;
constexpr double peak_amplitude = 9000;
/// Each note fades in and out over 2 ms, so that it does not click and two of one pitch are told apart.
constexpr std::int64_t fade_samples = sample_rate / 500;

/// By its series, since libm's last bit differs between machines. The angle is in turns, and not negative.
double sine_of_turns(double turns) {
  const double angle = (0.5 - (turns - static_cast<double>(static_cast<std::int64_t>(turns)))) * 2 * std::numbers::pi;
  double sum = 1;
  for (int n = 16; n > 0; n -= 2) sum = 1 - sum * angle * angle / (n * (n + 1));
  return angle * sum;
}

/// One period of a note.
class PiezoWave {
 public:
  explicit PiezoWave(double hz) : hz_{hz} {
    std::array<double, steps> sine{};
    for (std::size_t i = 0; i < steps; ++i) sine[i] = sine_of_turns(static_cast<double>(i) / steps);
    for (std::size_t harmonic = 1; harmonic < steps / 8; harmonic += 2) {
      const auto number = static_cast<double>(harmonic);
      if (harmonic > 1 && number * hz > highest_harmonic_hz) break;
      const double detuning = number * hz / piezo_resonance_hz - piezo_resonance_hz / (number * hz);
      const double gain = (0.4 + 1 / (1 + 3 * detuning * detuning)) / number;
      for (std::size_t i = 0; i <= steps; ++i) table_[i] += gain * sine[i * harmonic % steps];
    }
    const double peak = *std::ranges::max_element(table_);
    for (double& value : table_) value /= peak;
  }

  [[nodiscard]] double hz() const { return hz_; }
  /// From -1 to 1, that many samples into the note.
  [[nodiscard]] double at(std::int64_t sample) const {
    const double position = static_cast<double>(sample) * hz_ / sample_rate * steps;
    const auto whole = static_cast<std::uint64_t>(position);
    const double before = table_[whole % steps];
    return before + (table_[whole % steps + 1] - before) * (position - static_cast<double>(whole));
  }

 private:
  static constexpr std::size_t steps = 512;

  double hz_;
  std::array<double, steps + 1> table_{};
};

}  // namespace

void synthesise(std::span<const Note> notes, std::int64_t first, std::span<std::int16_t> samples) {
  std::ranges::fill(samples, 0);
  std::vector<PiezoWave> waves;  // a tune has few pitches
  for (const Note& note : notes) {
    const std::int64_t start = sample_at(note.start);
    const std::int64_t end = sample_at(note.start + note.duration);
    const std::int64_t from = std::max(start, first);
    const std::int64_t to = std::min<std::int64_t>(end, first + std::ssize(samples));
    const bool audible = note.hz > 0 && note.hz < sample_rate / 2.0;
    if (from >= to || !audible) continue;

    auto wave = std::ranges::find(waves, note.hz, &PiezoWave::hz);
    if (wave == waves.end()) wave = waves.emplace(wave, note.hz);
    for (std::int64_t sample = from; sample < to; ++sample) {
      const double fade =
          static_cast<double>(std::min({sample - start, end - 1 - sample, fade_samples})) / fade_samples;
      samples[sample - first] = static_cast<std::int16_t>(peak_amplitude * fade * wave->at(sample - start));
    }
  }
}

}  // namespace lcdtwin
