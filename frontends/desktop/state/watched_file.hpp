#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>

#include "core/base/stamp.hpp"

namespace lcdtwin::desktop {

/// Notices when a file has been saved again. It polls, which also works on network drives and across renames.
class WatchedFile {
 public:
  static constexpr Nanos poll_period = 200ms;

  explicit WatchedFile(std::filesystem::path path);

  /// True once for each change, when the file exists and has stayed the same between two polls.
  bool advance(Nanos elapsed);

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }

 private:
  struct Version {
    std::filesystem::file_time_type written;
    std::uintmax_t size;
    bool operator==(const Version&) const = default;
  };
  [[nodiscard]] std::optional<Version> version() const;

  std::filesystem::path path_;
  std::optional<Version> reported_;
  std::optional<Version> polled_;
  Nanos since_poll_{};
};

}  // namespace lcdtwin::desktop
