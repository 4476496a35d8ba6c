// The parts of a module that never change: the circuit board and the bezel.
#pragma once

#include "core/render/image.hpp"
#include "core/render/layout.hpp"
#include "core/render/style.hpp"

namespace lcdtwin {

/// All of the picture but the window, which is left to Glass.
Image draw_housing(const Layout& layout, const Look& look);

}  // namespace lcdtwin
