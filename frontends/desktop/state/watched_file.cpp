#include "frontends/desktop/state/watched_file.hpp"

#include <utility>

namespace lcdtwin::desktop {

WatchedFile::WatchedFile(std::filesystem::path path)
    : path_{std::move(path)}, reported_{version()}, polled_{reported_} {}

bool WatchedFile::advance(Nanos elapsed) {
  since_poll_ += elapsed;
  if (since_poll_ < poll_period) return false;
  since_poll_ = {};
  const std::optional<Version> before = std::exchange(polled_, version());
  if (!polled_ || polled_ != before || polled_ == reported_) return false;
  reported_ = polled_;
  return true;
}

std::optional<WatchedFile::Version> WatchedFile::version() const {
  std::error_code no_time;
  std::error_code no_size;
  const Version version{std::filesystem::last_write_time(path_, no_time), std::filesystem::file_size(path_, no_size)};
  return no_time || no_size ? std::nullopt : std::optional{version};
}

}  // namespace lcdtwin::desktop
