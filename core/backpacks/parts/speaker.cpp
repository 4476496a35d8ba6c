#include "core/backpacks/parts/speaker.hpp"

#include <algorithm>

#include "core/base/limits.hpp"

namespace lcdtwin {

void Speaker::play(Nanos now, Nanos duration, double hz) {
  while (!ends_.empty() && ends_.front() <= now) ends_.pop_front();
  if (ends_.size() == limits::outputs_kept) return;
  const Nanos start = ends_.empty() ? now : ends_.back();
  ends_.push_back(start + duration);
  if (notes_.size() < limits::outputs_kept) notes_.push_back({start, duration, hz});
}

void Speaker::silence(Nanos now) {
  ends_.clear();
  while (!notes_.empty() && notes_.back().start >= now) notes_.pop_back();
  if (!notes_.empty()) notes_.back().duration = std::min(notes_.back().duration, now - notes_.back().start);
}

std::size_t Speaker::unfinished(Nanos now) const {
  return static_cast<std::size_t>(ends_.end() - std::ranges::upper_bound(ends_, now));
}

}  // namespace lcdtwin
