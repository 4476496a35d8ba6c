// The state of the Open and Save dialog.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace lcdtwin::desktop {

class FileChooser {
 public:
  struct Entry {
    std::string name;
    bool folder;
    std::uintmax_t size;
  };

  /// To open a file.
  explicit FileChooser(const std::filesystem::path& folder);
  /// To save one. A name without an extension gets the suggestion's.
  FileChooser(const std::filesystem::path& folder, const std::string& suggestion);

  void enter(const std::filesystem::path& folder);
  /// Acts on `name`, which may be a path or start with ~. Enters it if it is a folder, and returns it if it will do.
  /// To replace a file it must be accepted twice.
  std::optional<std::filesystem::path> accept();

  [[nodiscard]] bool saving() const { return !extension_.empty(); }
  [[nodiscard]] const std::filesystem::path& folder() const { return folder_; }
  /// Folders first, and nothing hidden.
  [[nodiscard]] const std::vector<Entry>& entries() const { return entries_; }
  /// Why the last step did not go through, if it did not.
  [[nodiscard]] const std::string& problem() const { return problem_; }
  /// Whether accept() would now replace a file.
  [[nodiscard]] bool would_replace() const { return !warned_of_.empty() && warned_of_ == named_file(); }

  std::string name;

 private:
  [[nodiscard]] std::filesystem::path named_path() const;
  [[nodiscard]] std::filesystem::path named_file() const;

  std::string extension_;
  std::filesystem::path folder_;
  std::vector<Entry> entries_;
  std::string problem_;
  std::filesystem::path warned_of_;
};

/// A path that starts with ~/ is in the user's home folder.
std::filesystem::path expand_home(const std::string& path);

}  // namespace lcdtwin::desktop
