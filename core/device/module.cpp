#include "core/device/module.hpp"

#include <algorithm>

#include "core/backpacks/backpack.hpp"
#include "core/chip/instruction.hpp"
#include "core/findings/captured_read.hpp"

namespace lcdtwin {

Module::Module(const Config& config, bool eight_bit_bus, Nanos now)
    : surroundings_{.panel = config.panel,
                    .rom = config.rom.get(),
                    .spec = config.chip,
                    .resolution = config.resolution,
                    .powered_at = now,
                    .timed = config.pace == Pace::wire || config.backpack->kind != BackpackInfo::Kind::firmware,
                    .host_on_bus = config.backpack->kind != BackpackInfo::Kind::firmware},
      rom_{config.rom},
      seed_{config.seed},
      open_lines_{static_cast<std::uint8_t>(eight_bit_bus ? 0x00 : 0x0F)},
      enables_{config.panel->all_enables()},
      timing_{config.chip.bus(), config.resolution},
      tracing_{config.tracing} {
  start_controllers();
}

void Module::power_cycle(Nanos now) {
  conclude(now, findings_);
  surroundings_.powered_at = now;
  timing_ = {surroundings_.spec.bus(), surroundings_.resolution};
  start_controllers();
}

void Module::start_controllers() {
  controllers_.clear();
  for (int index = 0; index < surroundings_.panel->controllers(); ++index) {
    controllers_.push_back({Hd44780{surroundings_.spec, surroundings_.powered_at, seed_++, surroundings_.resolution}});
  }
  pins_ = {.db = open_lines_};
  in_step_ = 0;
  stray_ = written_to_ = false;
  if (tracing_.pins) record_bus(surroundings_.powered_at, true);
}

// Libraries probe an expander by setting all its pins, which reads the chip. Before any write, that harms nothing.
Stamp Module::stamp(Nanos now, bool reading) const {
  return {now, stray_ || (reading && !written_to_) ? firmware_origin : origin_};
}

void Module::drive(Nanos now, Pins next) {
  next.db |= open_lines_;
  next.e &= enables_;
  in_step_ = 0;
  const Pins before = pins_;
  const auto on_breach = [&](BusTimingWatch::Rule rule, Nanos measured) {
    breach(now, before.rw || next.rw, rule, measured);
  };

  // A falling edge is judged by the levels from before it, even if other lines change at the same instant.
  const std::uint8_t fell = before.e & ~next.e;
  if (fell != 0) {
    timing_.e_falls(now, fell, before.rw, on_breach);
    if ((fell & 1) != 0) latch(now, 0);
    if ((fell & 2) != 0) latch(now, 1);
  }
  pins_ = next;
  if (before.rs != next.rs || before.rw != next.rw) {
    timing_.address_changes(now, before.rw != next.rw, (before.e & next.e) != 0, on_breach);
  }
  if (before.db != next.db) timing_.data_changes(now, on_breach);
  if (const std::uint8_t rose = next.e & ~before.e; rose != 0) {
    timing_.e_rises(now, rose, on_breach);
    if ((rose & 1) != 0) controllers_[0].chip.e_rises(next.rw);
    if ((rose & 2) != 0) controllers_[1].chip.e_rises(next.rw);
  }
  if (next.e == 0) stray_ = false;
  if (tracing_.pins) record_bus(now);
}

void Module::breach(Nanos now, bool reading, BusTimingWatch::Rule rule, Nanos measured) {
  if (surroundings_.host_on_bus) BusTimingWatch::report(rule, measured, surroundings_, stamp(now, reading), findings_);
}

void Module::latch(Nanos now, int index) {
  Controller& controller = controllers_[index];
  const Transfer transfer = controller.chip.e_falls(now, pins_.rs, pins_.db);
  const bool ordinary = transfer.kind == Transfer::Kind::write && !transfer.busy && !transfer.mismatched;
  if (surroundings_.host_on_bus && !(ordinary && controller.inspector.protocol().at_rest())) {
    controller.inspector.protocol().pulse(
        transfer, pins_.db,
        {surroundings_, controller.chip, index, stamp(now, controller.chip.drives_bus()), findings_});
  }
  if (transfer.first_nibble) return;
  if (ordinary && controller.inspector.lets_pass(transfer.byte, *surroundings_.rom)) {
    controller.writers[transfer.position] = origin_;
  } else {
    observe(now, index, transfer);
  }
}

void Module::observe(Nanos now, int index, const Transfer& transfer) {
  using Kind = Transfer::Kind;
  Controller& controller = controllers_[index];
  const bool reading = transfer.kind == Kind::status || transfer.kind == Kind::read;
  if (transfer.took_effect()) {
    if (transfer.kind == Kind::write && !transfer.cgram) controller.writers[transfer.position] = origin_;
    if (transfer.kind == Kind::instruction && transfer.byte == op::clear) controller.writers.fill(origin_);
    controller.inspector.observe(transfer, {surroundings_, controller.chip, index, stamp(now, reading), findings_});
  }
  written_to_ = written_to_ || !(reading || stray_);
  if (tracing_.transfers && (surroundings_.host_on_bus || !reading)) {
    controller.inspector.attend();
    const std::uint8_t address =
        transfer.cgram ? transfer.position : controller.chip.registers().address_of(transfer.position);
    record({{now, origin_}, BusTransfer{index, transfer, address}});
  }
}

void Module::end_of_byte() {
  in_step_ = 0;
  const bool pins_are_inputs = surroundings_.host_on_bus && tracing_.inputs;
  if (tracing_.pins || pins_are_inputs || pins_.rw) return;
  for (int index = 0; index < controllers(); ++index) {
    const Controller& controller = controllers_[index];
    if (controller.chip.registers().eight_bit == eight_bit_bus() && !controller.chip.holds_half_a_byte() &&
        controller.inspector.protocol().at_rest()) {
      in_step_ |= 1 << index;
    }
  }
}

void Module::write_observed(Nanos now, int index, bool rs, std::uint8_t byte) {
  Hd44780& chip = controllers_[index].chip;
  const Transfer transfer{.kind = rs ? Transfer::Kind::write : Transfer::Kind::instruction,
                          .byte = byte,
                          .position = chip.registers().position,
                          .cgram = chip.registers().cgram,
                          .second_nibble = !eight_bit_bus()};
  if (rs) {
    chip.write(now, byte);
  } else {
    chip.execute(now, byte);
  }
  observe(now, index, transfer);
}

std::uint8_t Module::bus_level(Nanos now) const {
  std::uint8_t level = 0xFF;
  bool driven = false;
  for (int index = 0; index < controllers(); ++index) {
    if ((pins_.e >> index & 1) == 0 || !chip(index).drives_bus()) continue;
    level &= chip(index).output(now, pins_.rs);
    driven = true;
  }
  return driven ? level | open_lines_ : pins_.db;
}

std::uint8_t Module::sample(Nanos now) {
  if (pins_.e != 0 && pins_.rw) {
    timing_.sampled(now, pins_.e,
                    [&](BusTimingWatch::Rule rule, Nanos measured) { breach(now, true, rule, measured); });
  }
  if (tracing_.pins) record_bus(now);
  return bus_level(now);
}

void Module::wrapped(Nanos now, const Registers& before, std::uint8_t believed) {
  controllers_[0].inspector.wrapped(before, believed, {now, origin_});
}

void Module::compare_read(Nanos now, std::uint8_t db) {
  if (pins_.e == 0 || pins_.e == 3) return;
  const int index = pins_.e >> 1;
  Hd44780& chip = controllers_[index].chip;
  if (!chip.drives_bus()) return;
  const bool shows_busy_flag = !pins_.rs && !chip.holds_half_a_byte();
  if (shows_busy_flag && (db & op::busy_flag) == 0) chip.finish_early(now);
  if (tracing_.pins) record_bus(now);
  judge_captured_read(db | open_lines_, bus_level(now), pins_.rs,
                      {surroundings_, chip, index, stamp(now, true), findings_});
}

void Module::assume_glyphs_defined() {
  for (Controller& controller : controllers_) controller.inspector.assume_glyphs_defined();
}

Nanos Module::ready_at(std::uint8_t enables) const {
  Nanos ready = long_ago;
  for (int index = 0; index < controllers(); ++index) {
    if ((enables >> index & 1) != 0) ready = std::max(ready, chip(index).ready_at());
  }
  return ready;
}

Screen Module::screen(Nanos now) const {
  Screen screen{surroundings_.panel, rom_, std::vector<Cell>(surroundings_.panel->cells())};
  screen.cursor = scan(chip(0), 0, now, screen);
  if (controllers() == 2) {
    // Each has a cursor of its own. The one that counts is the one that shows, or else the one used last.
    const Cursor second = scan(chip(1), 1, now, screen);
    const auto rank = [this](const Cursor& cursor, int index) {
      return std::pair{cursor.underline || cursor.blink, chip(index).busy_until()};
    };
    if (rank(second, 1) > rank(screen.cursor, 0)) screen.cursor = second;
  }
  return screen;
}

void Module::report(Nanos now, FindingLog& log) const {
  log.merge(findings_);
  conclude(now, log);
}

void Module::conclude(Nanos now, FindingLog& log) const {
  for (int index = 0; index < controllers(); ++index) {
    const Inspector& inspector = controllers_[index].inspector;
    const Scene scene{surroundings_, chip(index), index, {now, no_origin}, log};
    inspector.conclude(scene);
    if (controllers() == 2 && surroundings_.host_on_bus)
      inspector.conclude_with(controllers_[1 - index].inspector, scene);
  }
}

void Module::set_tracing(Tracing tracing) {
  tracing_ = tracing;
  in_step_ = 0;
  for (Controller& controller : controllers_) controller.inspector.attend();
}

void Module::record_at(std::size_t index, TraceRecord record) {
  trace_.insert(trace_.begin() + static_cast<std::ptrdiff_t>(index), std::move(record));
}

void Module::record_bus(Nanos now, bool power_on) {
  BusState state{pins_, {chip(0).busy_until(), chip(controllers() - 1).busy_until()}, power_on};
  state.pins.db = bus_level(now);
  record({{now, origin_}, state});
}

}  // namespace lcdtwin
