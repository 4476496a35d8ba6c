// Ownership of SDL's objects.
#pragma once

#include <SDL.h>

#include <lcdtwin/types.hpp>
#include <memory>
#include <string_view>

#include "core/base/text.hpp"

namespace lcdtwin::desktop {

struct SdlDeleter {
  void operator()(SDL_Window* window) const { SDL_DestroyWindow(window); }
  void operator()(SDL_Surface* surface) const { SDL_FreeSurface(surface); }
  void operator()(char* text) const { SDL_free(text); }
};

template <class Object>
using Sdl = std::unique_ptr<Object, SdlDeleter>;

/// Takes what an SDL function has made, or throws Error with SDL's reason why it has not.
template <class Object>
Sdl<Object> made(Object* object, std::string_view what) {
  if (object == nullptr) throw Error{concat("cannot make ", what, ": ", SDL_GetError())};
  return Sdl<Object>{object};
}

}  // namespace lcdtwin::desktop
