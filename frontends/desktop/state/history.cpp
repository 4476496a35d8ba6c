#include "frontends/desktop/state/history.hpp"

#include <algorithm>

namespace lcdtwin::desktop {
namespace {

std::size_t weight_of(const Device& device) {
  constexpr std::size_t typical = 8192;
  return typical + (device.backpack() != nullptr ? device.backpack()->notes().size_bytes() : 0);
}

}  // namespace

History::History(const Device& start, std::size_t budget)
    : budget_{budget}, keyframes_{{start, 0}}, keyframe_weight_{weight_of(start)}, latest_{start.now()} {}

Stimulus History::Burst::member(Index offset, std::uint8_t byte) const {
  if (offset == 0) return head;
  const int baud = std::get<SerialFrame>(head.signal).baud;
  const Nanos time = head.stamp.time + frame_time(baud) * static_cast<std::int64_t>(offset);
  return {{time, head.stamp.origin + origin_step * offset}, SerialFrame{byte, baud}};
}

void History::add(Stimulus stimulus) {
  latest_ = stimulus.stamp.time = std::max(stimulus.stamp.time, latest_);
  const auto* frame = std::get_if<SerialFrame>(&stimulus.signal);
  if (!extend_burst(stimulus)) bursts_.push_back({stimulus, end()});
  bytes_.push_back(frame != nullptr ? frame->byte : 0);
}

bool History::extend_burst(const Stimulus& stimulus) {
  if (end() == keyframes_.back().next) return false;  // so that forgetting never cuts a burst
  Burst& burst = bursts_.back();
  const auto* head = std::get_if<SerialFrame>(&burst.head.signal);
  const auto* frame = std::get_if<SerialFrame>(&stimulus.signal);
  if (head == nullptr || frame == nullptr || frame->baud != head->baud) return false;
  const Index offset = end() - burst.index;
  if (offset == 1) burst.origin_step = stimulus.stamp.origin - burst.head.stamp.origin;
  return burst.member(offset, 0).stamp == stimulus.stamp;
}

void History::offer_keyframe(const Device& device) {
  if (end() - keyframes_.back().next < keyframe_interval) return;
  keyframes_.push_back({device, end()});
  keyframe_weight_ += weight_of(device);
  latest_ = std::max(latest_, device.now());
  while (weight() > budget_ && keyframes_.size() > 2) forget_oldest();
}

void History::forget_oldest() {
  const auto count = static_cast<std::ptrdiff_t>(keyframes_[1].next - first());
  keyframe_weight_ -= weight_of(keyframes_.front().device);
  keyframes_.pop_front();
  bytes_.erase(bytes_.begin(), bytes_.begin() + count);
  while (!bursts_.empty() && bursts_.front().index < first()) bursts_.pop_front();
}

Stimulus History::operator[](Index index) const {
  const Burst& burst = *std::prev(std::ranges::upper_bound(bursts_, index, {}, &Burst::index));
  return burst.member(index - burst.index, bytes_[index - first()]);
}

History::Index History::after(Nanos time) const {
  const auto later =
      std::ranges::upper_bound(bursts_, time, {}, [](const Burst& burst) { return burst.head.stamp.time; });
  const Index limit = later == bursts_.end() ? end() : later->index;
  if (later == bursts_.begin()) return limit;
  const Burst& burst = *std::prev(later);
  const auto* frame = std::get_if<SerialFrame>(&burst.head.signal);
  if (frame == nullptr) return limit;
  return std::min(limit, burst.index + 1 + (time - burst.head.stamp.time) / frame_time(frame->baud));
}

std::size_t History::keyframe_at(Nanos time) const {
  const auto later =
      std::ranges::upper_bound(keyframes_, time, {}, [](const Keyframe& keyframe) { return keyframe.device.now(); });
  return std::max<std::ptrdiff_t>(later - keyframes_.begin(), 1) - 1;
}

std::size_t History::weight() const { return keyframe_weight_ + bursts_.size() * sizeof(Burst) + bytes_.size(); }

Playhead::Playhead(const History::Keyframe& from) : device_{from.device}, next_{from.next} { device_.set_tracing({}); }

Playhead Playhead::at(const History& history, Nanos time) {
  Playhead playhead{history.keyframes()[history.keyframe_at(time)]};
  playhead.play_to(history, std::max(time, history.begins()));
  return playhead;
}

void Playhead::play_to(const History& history, Nanos time) {
  for (const History::Index end = history.after(time); next_ < end; ++next_) device_.apply(history[next_]);
  device_.run_until(time);
  device_.take_replies();  // they were delivered the first time round
}

Trace Playhead::trace_to(const History& history, Nanos time) {
  Trace trace;
  const auto collect = [&] {
    for (TraceRecord& record : device_.take_trace()) {
      if (!std::holds_alternative<Signal>(record.what)) record.stamp.time = device_.now();
      trace.push_back(std::move(record));
    }
  };
  const auto run_until = [&](Nanos until) {
    for (Nanos event = device_.next_event(); event <= until; event = device_.next_event()) {
      device_.run_until(event);
      collect();
    }
  };
  device_.set_tracing({.inputs = true, .transfers = true});
  for (const History::Index end = history.after(time); next_ < end; ++next_) {
    const Stimulus stimulus = history[next_];
    run_until(stimulus.stamp.time);
    device_.apply(stimulus);
    collect();
  }
  run_until(time);
  device_.set_tracing({});
  play_to(history, time);
  return trace;
}

bool Playhead::can_reach(const History& history, Nanos time) const {
  return time >= device_.now() && next_ >= history.first() && history.after(time) <= next_ + History::keyframe_interval;
}

}  // namespace lcdtwin::desktop
