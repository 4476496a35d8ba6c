#include "frontends/desktop/state/journal.hpp"

#include "core/base/overloaded.hpp"

namespace lcdtwin::desktop {
namespace {

constexpr std::size_t longest_joined = 4096;

bool join_bytes(Bytes& bytes, const Bytes& more) {
  if (bytes.size() + more.size() > longest_joined) return false;
  bytes.insert(bytes.end(), more.begin(), more.end());
  return true;
}

bool join_statements(Statement& last, const Statement& next) {
  const Origin step = next.origin - last.origin;
  const Overloaded join{
      [](act::WaitUntil& wait, const act::WaitUntil& more) {
        wait.time = std::max(wait.time, more.time);
        return true;
      },
      [](act::Wait& wait, const act::Wait& more) {
        wait.time += more.time;
        return true;
      },
      [&](act::Send& send, const act::Send& more) {
        return send.numbered == more.numbered && step == (send.numbered ? send.bytes.size() : 0) &&
               join_bytes(send.bytes, more.bytes);
      },
      [&](act::Write& write, const act::Write& more) {
        return write.rs == more.rs && step == 0 && join_bytes(write.bytes, more.bytes);
      },
      [](auto& /*last*/, const auto& /*next*/) { return false; },
  };
  return std::visit(join, last.action, next.action);
}

template <class AnyAction>
auto* find_divisible_bytes(AnyAction& action) {
  if (auto* write = std::get_if<act::Write>(&action)) return &write->bytes;
  if (auto* spi = std::get_if<act::SpiSend>(&action)) return &spi->bytes;
  auto* send = std::get_if<act::Send>(&action);
  return send != nullptr ? &send->bytes : nullptr;
}

}  // namespace

Bytes* divisible_bytes(Action& action) { return find_divisible_bytes(action); }
const Bytes* divisible_bytes(const Action& action) { return find_divisible_bytes(action); }

void Journal::add(const Statement& statement) {
  if (!complete()) return;
  if (const Bytes* bytes = divisible_bytes(statement.action)) weight_ += bytes->size();
  if (const auto* i2c = std::get_if<act::I2cSend>(&statement.action)) weight_ += i2c->bytes.size();
  if (statements_.empty() || !join_statements(statements_.back(), statement)) {
    statements_.push_back(statement);
    weight_ += sizeof(Statement);
  }
  if (!complete()) statements_ = {};
}

}  // namespace lcdtwin::desktop
