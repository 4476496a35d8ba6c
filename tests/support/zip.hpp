#pragma once

#include <map>
#include <string>

namespace lcdtwin::test {

/// A zip archive of these files, by name.
std::string zip_of(const std::map<std::string, std::string>& files);

}  // namespace lcdtwin::test
