#pragma once

#include <optional>
#include <vector>

#include "core/device/device.hpp"

namespace lcdtwin::desktop {

/// The findings of a run that is still going on. Some, such as incomplete-command, hold only if the input ends there,
/// and come and go all the time in sound traffic; so a finding is shown once it has stood from one look to the next.
class FindingBoard {
 public:
  static constexpr Nanos look_period = 200ms;

  /// Returns whether the list changed.
  bool advance(const Device& device, Nanos elapsed);

  [[nodiscard]] const std::vector<Finding>& list() const { return shown_; }
  [[nodiscard]] std::optional<Level> worst() const;

 private:
  std::vector<Finding> seen_;
  std::vector<Finding> shown_;
  Nanos since_look_{};
};

}  // namespace lcdtwin::desktop
