#include "frontends/cli/named_files.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <filesystem>

namespace lcdtwin {
namespace {

constexpr std::array<std::string_view, 6> written_files{"png", "gif", "wav", "vcd", "record", "eeprom"};
constexpr std::array<std::string_view, 3> files_only_read{"expect", "until", "rom"};

/// A device such as /dev/null may be named any number of times.
bool is_one_file(const std::filesystem::path& one, const std::filesystem::path& other) {
  std::error_code error;
  if (exists(one, error)) return is_regular_file(one, error) && equivalent(one, other, error);
  return absolute(one, error).lexically_normal() == absolute(other, error).lexically_normal();
}

std::string input_of(const Arguments& arguments) {
  return arguments.operands.empty() || arguments.operands.front() == "-" ? "/dev/stdin" : arguments.operands.front();
}

void check_written_file(std::string_view option, const std::string& path, const Arguments& arguments) {
  const auto clash = [&](std::string_view use) {
    return Error{fmt::format("--{} would overwrite {}, which is {}", option, sanitised(path), use)};
  };
  if (is_one_file(path, input_of(arguments))) throw clash("the input");
  const auto compare_with = [&](std::string_view other) {
    for (const std::string& other_path : arguments.values(other)) {
      if (other != option && is_one_file(path, other_path)) throw clash(concat("also given to --", other));
    }
  };
  std::ranges::for_each(written_files, compare_with);
  std::ranges::for_each(files_only_read, compare_with);

  std::error_code error;
  const std::filesystem::path folder = std::filesystem::path{path}.parent_path();
  if (!folder.empty() && !exists(folder, error) && !error) {
    throw Error{fmt::format("{}: cannot write it: No such file or directory", sanitised(path))};
  }
}

}  // namespace

void check_named_files(Arguments arguments, const Options& device) {
  for (const auto& [option, value] : device) arguments.options[option] = {value};
  for (const std::string_view option : written_files) {
    if (const auto path = arguments.value(option)) check_written_file(option, *path, arguments);
  }
  for (const std::string& saved_screen : arguments.values("expect")) {
    if (!is_one_file(saved_screen, arguments.operands.empty() ? "-" : arguments.operands.front())) continue;
    throw Error{
        fmt::format("--expect: {} is the input, so it cannot be the saved screen too", sanitised(saved_screen))};
  }
}

bool output_is_taken(const Arguments& arguments) {
  return std::ranges::any_of(written_files, [&](std::string_view option) {
    return arguments.value(option) == "-" || arguments.value(option) == "/dev/stdout";
  });
}

}  // namespace lcdtwin
