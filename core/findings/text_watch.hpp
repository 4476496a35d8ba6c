// utf8-text and rom-glyph: text that the ROM draws otherwise than the program's editor did.
#pragma once

#include <string>

#include "core/findings/scene.hpp"

namespace lcdtwin {

class TextWatch {
 public:
  /// A write to DDRAM.
  void written(const Transfer& transfer, const Scene& scene);
  /// The text is interrupted; `next` is the ASCII character that follows it, if any.
  void end_stretch(const Scene& scene, char next = ' ');
  [[nodiscard]] bool in_stretch() const { return !stretch_.empty(); }
  void conclude(const Scene& scene, char next = ' ') const;

 private:
  // Consecutive codes from 0x80 up. They are judged together, since part of a katakana word is often valid UTF-8.
  std::string stretch_;
  Stamp began_;
  char before_ = ' ';
};

}  // namespace lcdtwin
