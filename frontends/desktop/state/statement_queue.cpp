#include "frontends/desktop/state/statement_queue.hpp"

#include <algorithm>
#include <utility>

#include "frontends/desktop/state/journal.hpp"

namespace lcdtwin::desktop {
namespace {

/// The time that an action waits for before it does anything else.
Nanos due_time(const Action& action) {
  if (const auto* until = std::get_if<act::WaitUntil>(&action)) return until->time;
  if (const auto* at = std::get_if<act::At>(&action)) return at->time;
  return long_ago;
}

}  // namespace

Statement StatementQueue::take(Nanos now, Nanos span, std::size_t count) {
  Statement& front = statements_.front();
  if (Bytes* bytes = divisible_bytes(front.action)) return take_bytes(*bytes, count);
  if (due_time(front.action) > now + span) return {act::WaitUntil{now + span}};
  if (auto* wait = std::get_if<act::Wait>(&front.action); wait != nullptr && wait->time > span) {
    wait->time -= span;
    return {act::Wait{span}, front.origin};
  }
  if (auto* read = std::get_if<act::Read>(&front.action); read != nullptr && read->count > count) {
    read->count -= count;
    return {act::Read{read->rs, count}, front.origin};
  }
  Statement whole = std::move(front);
  pop();
  return whole;
}

Statement StatementQueue::take_bytes(Bytes& bytes, std::size_t count) {
  Bytes all = std::exchange(bytes, {});
  const auto part = std::span{all}.subspan(taken_, std::min(count, all.size() - taken_));
  bytes.assign(part.begin(), part.end());
  Statement piece = statements_.front();
  if (const auto* send = std::get_if<act::Send>(&piece.action); send != nullptr && send->numbered) {
    piece.origin += taken_;
  }
  taken_ += part.size();
  bytes = std::move(all);
  if (taken_ == bytes.size()) pop();
  return piece;
}

void StatementQueue::drop_unfinished() {
  if (unfinished()) pop();
}

void StatementQueue::pop() {
  statements_.pop_front();
  taken_ = 0;
}

}  // namespace lcdtwin::desktop
