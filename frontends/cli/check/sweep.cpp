#include "frontends/cli/check/sweep.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "frontends/cli/check/parallel.hpp"
#include "frontends/cli/check/replay.hpp"

namespace lcdtwin {
namespace {

Config with_chip(Config config, const ChipModel& model, std::int64_t hz) {
  config.chip.model = &model;
  config.chip.oscillator.hz = hz;
  return config;
}

bool lost_for_slowness(const Replay& replay) {
  return std::ranges::any_of(replay.findings, [](const Finding& finding) {
    return finding.level == Level::error && (finding.id == finding_kind(FindingId::write_while_busy).name ||
                                             finding.id == finding_kind(FindingId::buffer_overrun).name);
  });
}

/// What every chip's sweep starts from.
struct Baseline {
  const Spool& input;
  Config config;
  Replay replay;
  /// The screens that the program means to show: the usual ones, unless the usual chip is too slow for it already.
  std::optional<std::size_t> meant;
};

std::optional<std::size_t> meant_screens(const Spool& input, const Config& config, const Replay& usual) {
  if (!lost_for_slowness(usual)) return usual.screens;
  const Replay fastest = replay(input, with_chip(config, *config.chip.model, fastest_sought_hz));
  return lost_for_slowness(fastest) ? std::nullopt : std::optional{fastest.screens};
}

class ChipSweeper {
 public:
  ChipSweeper(const Baseline& baseline, const ChipModel& model) : baseline_{baseline}, model_{model} {}

  ChipSweep run() {
    return {model_.name,
            {run_at(Oscillator::slow_hz), run_at(Oscillator::typical_hz), run_at(Oscillator::fast_hz)},
            slowest_hz()};
  }

 private:
  [[nodiscard]] Config config_at(std::int64_t hz) const { return with_chip(baseline_.config, model_, hz); }

  const Replay& replay_at(std::int64_t hz) {
    if (!replays_.contains(hz)) replays_.emplace(hz, replay(baseline_.input, config_at(hz)));
    return replays_.at(hz);
  }

  /// The screens alone would not do: what a program draws over may have been wrong for most of its run.
  bool works_at(std::int64_t hz) {
    const Replay& there = replay_at(hz);
    return there.screens == baseline_.meant && !lost_for_slowness(there);
  }

  SweepRun run_at(std::int64_t hz) {
    const Replay& there = replay_at(hz);
    SweepRun run{.hz = hz, .findings = there.findings};
    std::erase_if(run.findings, [&](const Finding& finding) {
      return std::ranges::any_of(baseline_.replay.findings, [&](const Finding& usual) {
        return usual.id == finding.id && usual.level >= finding.level;
      });
    });
    if (there.screens != baseline_.replay.screens) {
      run.divergence = find_divergence(baseline_.input, baseline_.config, config_at(hz));
    }
    return run;
  }

  /// Steps down through the speeds that the sweep has tried anyway, and then halves the step at which it broke.
  std::optional<std::int64_t> slowest_hz() {
    if (!baseline_.meant) return {};
    if (!works_at(Oscillator::fast_hz)) {
      return works_at(fastest_sought_hz) ? std::optional{bisect(Oscillator::fast_hz, fastest_sought_hz)} : std::nullopt;
    }
    std::int64_t good = Oscillator::fast_hz;
    for (const std::int64_t hz : {Oscillator::typical_hz, Oscillator::slow_hz, slowest_sought_hz}) {
      if (!works_at(hz)) return bisect(hz, good);
      good = hz;
    }
    return good;
  }

  std::int64_t bisect(std::int64_t bad, std::int64_t good) {
    constexpr std::int64_t step = 1000;
    while (good - bad > step) {
      const std::int64_t middle = (bad + good) / 2 / step * step;
      (works_at(middle) ? good : bad) = middle;
    }
    return good;
  }

  const Baseline& baseline_;
  const ChipModel& model_;
  std::map<std::int64_t, Replay> replays_;
};

}  // namespace

SweepResult sweep(const Spool& input, Config usual) {
  usual.tracing = {};
  const Replay first = replay(input, usual);
  const Baseline baseline{input, usual, first, meant_screens(input, usual, first)};
  SweepResult result;
  in_parallel(
      chip_models(), processor_count(), [&](const ChipModel& model) { return ChipSweeper{baseline, model}.run(); },
      [&](ChipSweep chip) { result.chips.push_back(std::move(chip)); });
  return result;
}

}  // namespace lcdtwin
