#pragma once

#include <cstddef>
#include <cstdint>

#include "core/base/text.hpp"

namespace lcdtwin {

/// The keys of a Matrix Orbital module that wait for the host to poll them.
class KeyBuffer {
 public:
  static constexpr std::size_t capacity = 10;
  static constexpr std::uint8_t more_keys = 0x80;

  /// False if it is full, and the key is lost.
  [[nodiscard]] bool hold(std::uint8_t key) {
    if (keys_.size() == capacity) return false;
    keys_.push_back(key);
    return true;
  }
  /// The oldest key, with `more_keys` added if it is not the last; 0 if there is none.
  std::uint8_t poll() {
    if (keys_.empty()) return 0;
    const std::uint8_t key = keys_.front();
    keys_.erase(keys_.begin());
    return keys_.empty() ? key : key | more_keys;
  }
  void clear() { keys_.clear(); }
  [[nodiscard]] const Bytes& keys() const { return keys_; }

 private:
  Bytes keys_;
};

}  // namespace lcdtwin
