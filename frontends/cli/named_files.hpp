// The files that a command line names, checked before the run so that a slip costs neither a file nor the run.
#pragma once

#include "frontends/cli/arguments.hpp"

namespace lcdtwin {

/// Throws Error if a file to be written is also named for something else, or if its folder is missing.
void check_named_files(const Arguments& arguments);
/// Whether a picture, sound or waveform goes to standard output, which then has no room for the result.
bool output_is_taken(const Arguments& arguments);

}  // namespace lcdtwin
