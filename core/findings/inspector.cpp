#include "core/findings/inspector.hpp"

#include "core/chip/instruction.hpp"

namespace lcdtwin {

void Inspector::observe(const Transfer& transfer, const Scene& scene) {
  switch (transfer.kind) {
    case Transfer::Kind::status: return;
    case Transfer::Kind::instruction: instructed(transfer, scene); break;
    case Transfer::Kind::read:
      transfer.cgram ? glyphs_.read(transfer) : layout_.read(transfer.position);
      layout_.moved(transfer, scene);
      break;
    case Transfer::Kind::write:
      layout_.written(transfer, scene);
      glyphs_.written(transfer, scene);
      if (transfer.cgram) break;
      text_.written(transfer, scene);
      mode_.written(scene);
      break;
  }
  routine_writes_ = scene.registers().plain_entry() && !text_.in_stretch() && !mode_.awaits_text()
                        ? layout_.routine_writes(scene)
                        : 0;
}

void Inspector::instructed(const Transfer& transfer, const Scene& scene) {
  const std::uint8_t instruction = transfer.byte;
  // A firmware may wrap in the middle of a character.
  if (scene.users()) text_.end_stretch(scene);
  switch (opcode_of(instruction)) {
    case Opcode::shift:
      if ((instruction & op::whole_display) != 0) {
        layout_.shifted(scene);
      } else {
        layout_.moved(transfer, scene);
      }
      return;
    case Opcode::clear:
      layout_.cleared(scene);
      mode_.instructed(instruction, scene);
      [[fallthrough]];
    case Opcode::home:
    case Opcode::set_cgram_address:
    case Opcode::set_ddram_address:
      layout_.placed(transfer, scene);
      glyphs_.placed(scene);
      return;
    default: mode_.instructed(instruction, scene);
  }
}

void Inspector::wrapped(const Registers& before, std::uint8_t believed, Stamp stamp) {
  layout_.wrapped(before, believed, stamp);
  attend();
}

void Inspector::conclude(const Scene& scene) const {
  protocol_.conclude(scene);
  layout_.conclude(scene, mode_.user_chose_lines());
  text_.conclude(scene);
  glyphs_.conclude(scene, mode_.was_on() ? layout_.ever_shown(scene) : CellSet{});
  mode_.conclude(scene);
}

void Inspector::conclude_with(const Inspector& other, const Scene& scene) const {
  if (mode_.was_initialised() || !other.mode_.was_initialised()) return;
  scene.log.raise(FindingId::controller_unused, other.mode_.first_text().value_or(scene.stamp), [&] {
    const bool lower = scene.controller == 1;
    return Explanation{concat("A ", scene.module.panel->name, " has two controllers, and the one behind rows ",
                              lower ? "2 and 3" : "0 and 1", " was never initialised."),
                       concat("Wire up ", lower ? "E2" : "E1",
                              ", initialise both controllers, and pulse each one's enable for its own two rows.")};
  });
}

}  // namespace lcdtwin
