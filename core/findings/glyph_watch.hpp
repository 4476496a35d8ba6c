// text-into-cgram and undefined-glyph: the two ways in which custom glyphs and text get mixed up.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "core/findings/scene.hpp"

namespace lcdtwin {

class GlyphWatch {
 public:
  void written(const Transfer& transfer, const Scene& scene);
  /// The address counter has been set, which ends a run of writes to CGRAM.
  void placed(const Scene& scene) {
    if (upload_.bytes == 0) return;
    conclude_upload(scene);
    upload_ = {};
  }
  /// What CGRAM holds was put there before the input began.
  void assume_all_defined() { defined_ = 0xFF; }
  /// `seen` holds the cells that have been on a lit display.
  void conclude(const Scene& scene, const CellSet& seen) const;

 private:
  struct Use {
    std::uint8_t code;
    int block;
    Stamp first;
    CellSet cells;
  };
  struct Upload {
    std::uint64_t bytes = 0;
    std::uint64_t printable = 0;
    std::uint64_t rows_before_text = 0;
    bool mixed = false;  // the printable bytes differ in their top three bits
    std::string text;
    Stamp text_began;
    std::uint8_t text_address = 0;
  };

  void uploaded(const Transfer& transfer, const Scene& scene);
  void conclude_upload(const Scene& scene) const;
  [[nodiscard]] bool defined(int block) const { return (defined_ >> block & 1) != 0; }

  std::uint8_t defined_ = 0;  // a bit for each block of CGRAM
  std::vector<Use> early_uses_;
  Upload upload_;
};

}  // namespace lcdtwin
