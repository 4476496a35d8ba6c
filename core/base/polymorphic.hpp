#pragma once

#include <memory>
#include <utility>

namespace lcdtwin {

/// Owns an object of any class derived from Base, or none, and copies it with Base::clone().
template <class Base>
class Polymorphic {
 public:
  Polymorphic() = default;
  explicit Polymorphic(std::unique_ptr<Base> object) : object_{std::move(object)} {}
  Polymorphic(const Polymorphic& other) : object_{other.object_ ? other.object_->clone() : nullptr} {}
  Polymorphic(Polymorphic&&) noexcept = default;
  Polymorphic& operator=(Polymorphic other) noexcept {
    object_.swap(other.object_);
    return *this;
  }
  ~Polymorphic() = default;

  explicit operator bool() const { return object_ != nullptr; }
  [[nodiscard]] const Base* get() const { return object_.get(); }
  Base& operator*() { return *object_; }
  Base* operator->() { return object_.get(); }
  const Base* operator->() const { return object_.get(); }

 private:
  std::unique_ptr<Base> object_;
};

}  // namespace lcdtwin
