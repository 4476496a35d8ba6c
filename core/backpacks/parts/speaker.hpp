#pragma once

#include <cstddef>
#include <deque>
#include <span>
#include <vector>

#include "core/backpacks/backpack.hpp"

namespace lcdtwin {

/// Plays notes one after another while the firmware gets on with other things.
class Speaker {
 public:
  void play(Nanos now, Nanos duration, double hz);
  /// A power cut: the note that sounds is cut short, and those that wait are never played.
  void silence(Nanos now);

  /// The note that sounds, and those that wait.
  [[nodiscard]] std::size_t unfinished(Nanos now) const;
  /// The first limits::outputs_kept of them.
  [[nodiscard]] std::span<const Note> notes() const { return notes_; }

 private:
  std::vector<Note> notes_;
  std::deque<Nanos> ends_;  // in order; those that have passed are dropped as new ones come
};

}  // namespace lcdtwin
