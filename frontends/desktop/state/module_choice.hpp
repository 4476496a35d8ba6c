// Which device options the pickers, the command line and a file come to together.
#pragma once

#include <optional>
#include <string>

#include "core/device/config.hpp"

namespace lcdtwin::desktop {

/// Why no device can be built with these options, if none can.
std::optional<std::string> objection_to(const Options& options);

/// The options after a change. A new backpack drops the options that belonged to the old one, and if it cannot drive
/// the panel, brings one that it can.
Options with_changes(const Options& options, const Options& changes);

/// Those that a picker can set, which are also the ones worth remembering.
Options pickable(const Options& options);

}  // namespace lcdtwin::desktop
