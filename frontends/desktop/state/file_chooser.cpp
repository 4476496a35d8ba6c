#include "frontends/desktop/state/file_chooser.hpp"

#include <algorithm>
#include <cstdlib>
#include <utility>

#include "core/base/text.hpp"

namespace lcdtwin::desktop {

namespace fs = std::filesystem;

fs::path expand_home(const std::string& path) {
  const char* home = std::getenv("HOME");  // NOLINT(concurrency-mt-unsafe): nothing here sets any
  return home != nullptr && (path == "~" || path.starts_with("~/")) ? home + path.substr(1) : path;
}

FileChooser::FileChooser(const fs::path& folder) {
  std::error_code ignored;
  enter(fs::is_directory(folder, ignored) ? folder : fs::current_path(ignored));
}

FileChooser::FileChooser(const fs::path& folder, const std::string& suggestion) : FileChooser{folder} {
  name = suggestion;
  extension_ = fs::path{suggestion}.extension();
}

void FileChooser::enter(const fs::path& folder) {
  std::error_code failure;
  const fs::path place = fs::canonical(folder, failure);
  std::vector<Entry> entries;
  fs::directory_iterator file = failure ? fs::directory_iterator{} : fs::directory_iterator{place, failure};
  for (; !failure && file != fs::directory_iterator{}; file.increment(failure)) {
    std::string file_name = file->path().filename();
    std::error_code ignored;
    const bool is_folder = file->is_directory(ignored);
    if (file_name.starts_with('.') || !(is_folder || file->is_regular_file(ignored))) continue;
    entries.push_back({std::move(file_name), is_folder, is_folder ? 0 : file->file_size(ignored)});
  }
  problem_ = failure ? concat(sanitised(folder.string()), ": ", failure.message()) : "";
  if (failure) return;
  std::ranges::sort(entries, {}, [](const Entry& entry) { return std::pair{!entry.folder, to_lower(entry.name)}; });
  folder_ = place;
  entries_ = std::move(entries);
}

std::optional<fs::path> FileChooser::accept() {
  if (name.empty()) return {};
  std::error_code ignored;
  if (fs::is_directory(named_path(), ignored)) {
    enter(named_path());
    name.clear();
    return {};
  }
  fs::path file = named_file();
  const bool exists = fs::exists(file, ignored);
  const std::string shown = in_quotes(file.filename().string());
  if (!fs::is_directory(file.parent_path(), ignored)) {
    problem_ = concat("There is no folder ", in_quotes(file.parent_path().string()), '.');
  } else if (!saving() && !exists) {
    problem_ = concat("There is no file ", shown, " here.");
  } else if (saving() && exists && !would_replace()) {
    warned_of_ = file;
    problem_ = concat(shown, " exists already.");
  } else {
    return file;
  }
  return {};
}

fs::path FileChooser::named_path() const { return (folder_ / expand_home(name)).lexically_normal(); }

fs::path FileChooser::named_file() const {
  fs::path file = named_path();
  if (!file.has_extension()) file += extension_;
  return file;
}

}  // namespace lcdtwin::desktop
