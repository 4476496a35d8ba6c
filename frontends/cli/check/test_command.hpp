#pragma once

#include "frontends/cli/arguments.hpp"

namespace lcdtwin {

/// `lcdtwin test`: many scripts at once.
CommandSpec test_command();

}  // namespace lcdtwin
