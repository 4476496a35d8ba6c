// Everything that has reached a device, from which any moment can be had again.
#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>

#include "core/device/device.hpp"

namespace lcdtwin::desktop {

/// Stimuli, numbered from 0, and every so often a copy of the device. Past its budget, it forgets the oldest.
class History {
 public:
  using Index = std::uint64_t;

  /// An hour of unbroken traffic at 115200 baud takes about a third of this.
  static constexpr std::size_t default_budget = std::size_t{256} << 20;
  /// Bounds the replay behind a jump.
  static constexpr Index keyframe_interval = 8192;

  struct Keyframe {
    Device device;
    Index next;  ///< The first stimulus that it has not had.
  };

  explicit History(const Device& start, std::size_t budget = default_budget);

  void add(Stimulus stimulus);
  /// Keeps a copy if one is due. The device must have had exactly the stimuli added so far.
  void offer_keyframe(const Device& device);

  [[nodiscard]] Index first() const { return keyframes_.front().next; }
  [[nodiscard]] Index end() const { return first() + bytes_.size(); }
  [[nodiscard]] Stimulus operator[](Index index) const;
  /// The first stimulus that is later than that time, or end().
  [[nodiscard]] Index after(Nanos time) const;

  /// The earliest moment that is still known.
  [[nodiscard]] Nanos begins() const { return keyframes_.front().device.now(); }
  [[nodiscard]] const std::deque<Keyframe>& keyframes() const { return keyframes_; }
  /// The place in keyframes() of the last one that is not later than that time.
  [[nodiscard]] std::size_t keyframe_at(Nanos time) const;
  /// The memory in use, roughly.
  [[nodiscard]] std::size_t weight() const;

 private:
  /// A stimulus, and any serial frames that follow it back to back. Those cost one byte each.
  struct Burst {
    Stimulus head;
    Index index;
    Origin origin_step = 0;

    [[nodiscard]] Stimulus member(Index offset, std::uint8_t byte) const;
  };

  bool extend_burst(const Stimulus& stimulus);
  void forget_oldest();

  std::size_t budget_;
  std::deque<Keyframe> keyframes_;
  std::size_t keyframe_weight_ = 0;
  std::deque<Burst> bursts_;
  std::deque<std::uint8_t> bytes_;  // one for each stimulus
  Nanos latest_{};
};

/// A device that moves through a history.
class Playhead {
 public:
  explicit Playhead(const History::Keyframe& from);
  /// At that moment, by way of the nearest keyframe.
  static Playhead at(const History& history, Nanos time);

  /// Takes in every stimulus up to that time, which must not be in its past.
  void play_to(const History& history, Nanos time);
  /// The same, and returns the inputs and transfers on the way. A transfer is dated when its effect can first be seen,
  /// which behind firmware is a little after E fell.
  Trace trace_to(const History& history, Nanos time);
  /// Whether play_to() is possible, and no slower than starting from a keyframe.
  [[nodiscard]] bool can_reach(const History& history, Nanos time) const;

  [[nodiscard]] const Device& device() const { return device_; }

 private:
  Device device_;
  History::Index next_;
};

}  // namespace lcdtwin::desktop
