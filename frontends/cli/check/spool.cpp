// An entry is its kind, its origin and its action's fields as they lie in memory. In the file, each block of whole
// entries comes after its size.
#include "frontends/cli/check/spool.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <system_error>
#include <type_traits>
#include <utility>

namespace lcdtwin {
namespace {

constexpr std::size_t spool_block_size = std::size_t{64} << 10;
constexpr std::uint8_t checkpoint_kind = std::variant_size_v<Action>;

template <class Value>
concept Flat = std::is_trivially_copyable_v<Value>;

/// The one list of fields that serves both to pack an action and to unpack it.
template <class Act, class Visit>
void for_each_field(Act& action, const Visit& visit) {
  using Plain = std::remove_const_t<Act>;
  if constexpr (Flat<Plain>) {
    visit(action);
  } else if constexpr (std::is_same_v<Plain, act::SpiSend>) {
    visit(action.bytes);
  } else if constexpr (std::is_same_v<Plain, act::Report>) {
    auto& [id, time, message, fix] = action;
    visit(id), visit(time), visit(message), visit(fix);
  } else {
    auto& [first, second] = action;
    visit(first), visit(second);
  }
}

struct Packer {
  std::string& block;

  void raw(const void* data, std::size_t size) const {
    if (size > 0) block.append(static_cast<const char*>(data), size);
  }
  template <class Value>
  void operator()(const Value& value) const {
    if constexpr (Flat<Value>) {
      raw(&value, sizeof value);
    } else {
      (*this)(value.size());
      raw(value.data(), value.size());
    }
  }
};

struct Unpacker {
  const std::string& block;
  std::size_t& taken;

  void raw(void* data, std::size_t size) const {
    if (size > 0) std::memcpy(data, &block[std::exchange(taken, taken + size)], size);
  }
  template <class Value>
  void operator()(Value& value) const {
    if constexpr (Flat<Value>) {
      raw(&value, sizeof value);
    } else {
      value.resize(take<std::size_t>());
      raw(value.data(), value.size());
    }
  }
  template <class Value>
  [[nodiscard]] Value take() const {
    Value value{};
    for_each_field(value, *this);
    return value;
  }
};

template <std::size_t... Kinds>
Action unpack_action(std::size_t kind, const Unpacker& from, std::index_sequence<Kinds...> /*all*/) {
  constexpr std::array<Action (*)(const Unpacker&), sizeof...(Kinds)> unpackers{
      [](const Unpacker& unpacker) -> Action { return unpacker.take<std::variant_alternative_t<Kinds, Action>>(); }...};
  return unpackers[kind](from);
}

std::string temporary_folder() {
  const char* chosen = std::getenv("TMPDIR");
  return chosen == nullptr || *chosen == 0 ? "/tmp" : chosen;
}

Error spool_failure() {
  const std::string cause = std::generic_category().message(errno);
  return Error{fmt::format("--sweep cannot keep the input in {}: {}; TMPDIR names another folder",
                           sanitised(temporary_folder()), cause)};
}

FileHandle nameless_file() {
  std::string path = temporary_folder() + "/lcdtwin-XXXXXX";
  const int descriptor = ::mkostemp(path.data(), O_CLOEXEC);
  if (descriptor < 0) throw spool_failure();
  ::unlink(path.c_str());
  FileHandle file{::fdopen(descriptor, "w+b")};
  if (!file) throw spool_failure();
  return file;
}

}  // namespace

void Spool::add(const Statement& statement) {
  const Packer pack{last_block_};
  pack(static_cast<std::uint8_t>(statement.action.index()));
  pack(statement.origin);
  std::visit([&](const auto& action) { for_each_field(action, pack); }, statement.action);
  spill_if_full();
}

void Spool::add(Checkpoint checkpoint) {
  const Packer pack{last_block_};
  pack(checkpoint_kind);
  pack(checkpoint.origin);
  spill_if_full();
}

void Spool::spill_if_full() {
  if (last_block_.size() < spool_block_size) return;
  std::string framed;
  Packer{framed}(last_block_);
  if (file_size_ + framed.size() > max_bytes) {
    throw Error{fmt::format("this goes past the limit of {} GiB of input that --sweep keeps", max_bytes >> 30)};
  }
  if (!file_) file_ = nameless_file();
  if (std::fwrite(framed.data(), 1, framed.size(), file_.get()) != framed.size() || std::fflush(file_.get()) != 0) {
    throw spool_failure();
  }
  file_size_ += framed.size();
  last_block_.clear();
}

bool Spool::Reader::refill() {
  const auto read = [&](void* data, std::size_t size) {
    const auto offset = static_cast<off_t>(std::exchange(offset_, offset_ + size));
    if (std::cmp_not_equal(::pread(::fileno(spool_.file_.get()), data, size, offset), size)) throw spool_failure();
  };
  if (offset_ > spool_.file_size_) return false;
  taken_ = 0;
  if (offset_ == spool_.file_size_) {
    block_ = spool_.last_block_;
    ++offset_;
    return !block_.empty();
  }
  std::size_t size = 0;
  read(&size, sizeof size);
  block_.resize(size);
  read(block_.data(), size);
  return true;
}

std::optional<SpoolEntry> Spool::Reader::next() {
  if (taken_ == block_.size() && !refill()) return {};
  const Unpacker from{block_, taken_};
  const auto kind = from.take<std::uint8_t>();
  const auto origin = from.take<Origin>();
  if (kind == checkpoint_kind) return Checkpoint{origin};
  return Statement{unpack_action(kind, from, std::make_index_sequence<checkpoint_kind>{}), origin};
}

}  // namespace lcdtwin
