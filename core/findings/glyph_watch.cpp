#include "core/findings/glyph_watch.hpp"

#include <algorithm>

#include "core/base/text.hpp"

namespace lcdtwin {
namespace {

constexpr int block_rows = 8;

Explanation explain_undefined(std::uint8_t code, int block) {
  const std::string glyph = concat("custom glyph ", block, ", which was never defined and holds noise.");
  const std::string define =
      concat("write its eight rows to CGRAM from 0x", hex(static_cast<std::uint8_t>(block * block_rows)), '.');
  switch (code) {
    case '\r':
    case '\n':
      return {
          concat(code == '\r' ? "CR (0x0D)" : "LF (0x0A)", " does not end a line on this display. It shows ", glyph),
          "Leave out CR and LF (use print, not println), and move to the next row by setting its address."};
    case 0:
      return {concat("NUL (0x00) shows ", glyph),
              concat("If it is the end of a C string, do not send it. Otherwise ", define)};
    default: return {concat("Code 0x", hex(code), " shows ", glyph), concat("If you mean that glyph, ", define)};
  }
}

}  // namespace

void GlyphWatch::written(const Transfer& transfer, const Scene& scene) {
  if (transfer.cgram) {
    defined_ |= 1 << transfer.position / block_rows;
    if (scene.users()) uploaded(transfer, scene);
    return;
  }
  const int block = cgram_block(transfer.byte, scene.registers());
  if (transfer.byte >= first_rom_code || defined(block) || !scene.users()) return;
  auto use = std::ranges::find(early_uses_, transfer.byte, &Use::code);
  if (use == early_uses_.end()) use = early_uses_.insert(use, Use{transfer.byte, block, scene.stamp, {}});
  use->cells.set(transfer.position);
}

void GlyphWatch::uploaded(const Transfer& transfer, const Scene& scene) {
  constexpr std::size_t sample_length = 20;
  if (is_printable(transfer.byte)) {
    if (upload_.printable++ == 0) {
      upload_.rows_before_text = upload_.bytes;
      upload_.text_began = scene.stamp;
      upload_.text_address = transfer.position;
    }
    if (upload_.text.size() < sample_length) upload_.text += static_cast<char>(transfer.byte);
    upload_.mixed = upload_.mixed || (transfer.byte ^ upload_.text[0]) >> glyph_width != 0;
  }
  ++upload_.bytes;
}

// A glyph row has five bits, so a printable byte is suspect. But the top three are ignored, and some drivers set them:
// always to the same value, and in uploads of whole glyphs.
void GlyphWatch::conclude_upload(const Scene& scene) const {
  if (upload_.printable == 0) return;
  const std::uint64_t tail = upload_.bytes - upload_.rows_before_text;
  const bool mostly_printable = 2 * upload_.printable > tail;
  const bool whole_glyphs = upload_.bytes % block_rows == 0;
  const bool follows_a_glyph =
      upload_.rows_before_text >= block_rows - 1 && upload_.text_address % block_rows != block_rows - 1;
  const bool starts_a_glyph = upload_.text_address % block_rows == 0;
  const bool words = upload_.printable > 1 && (upload_.mixed || !whole_glyphs);
  const bool after_rows = follows_a_glyph && (!whole_glyphs || (starts_a_glyph && upload_.printable == tail));
  if (!mostly_printable || !(words || after_rows)) return;
  scene.log.raise(FindingId::text_into_cgram, upload_.text_began, [&] {
    return Explanation{
        concat(in_quotes(upload_.text),
               " was printed while CGRAM was still selected. It never reached the screen, and overwrote custom glyph ",
               upload_.text_address / block_rows, '.'),
        "After defining a glyph, set a DDRAM address (setCursor), or send Clear or Home, before printing."};
  });
}

void GlyphWatch::conclude(const Scene& scene, const CellSet& seen) const {
  conclude_upload(scene);
  for (const Use& use : early_uses_) {
    const std::size_t cells = (use.cells & seen).count();
    if (defined(use.block) || cells == 0) continue;
    scene.log.raise(
        FindingId::undefined_glyph, use.first, [&] { return explain_undefined(use.code, use.block); }, cells);
  }
}

}  // namespace lcdtwin
