// One HD44780, seen from its pins.
//
//   RS   low: instruction or status; high: data      E     rising edge takes R/W; falling edge takes RS and DB
//   R/W  low: write; high: read                      DB7-0 driven by the chip while E and R/W are high
//
// Nothing ticks: busy is a deadline, and the scan is not run but looked at (see panel/screen.hpp). The chip judges
// nothing; it tells what each pulse did, and findings/ draws the conclusions. docs/accuracy.md lists what is modelled.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>

#include "core/chip/chip_model.hpp"

namespace lcdtwin {

/// DDRAM is 80 cells in a ring. Two-line mode numbers cells 40 to 79 from address 0x40, which is all there is to the
/// address counter's jumps from 0x27 to 0x40 and from 0x67 to 0x00.
inline constexpr int ddram_cells = 80;
inline constexpr int line_cells = 40;
inline constexpr int second_line = 0x40;
inline constexpr int line_gap = second_line - line_cells;
inline constexpr int cgram_bytes = 64;

/// What one E pulse did.
struct Transfer {
  enum class Kind : std::uint8_t { instruction, write, status, read };

  Kind kind = Kind::instruction;
  std::uint8_t byte = 0;      ///< Written or read. Of a first nibble, only the top four bits count.
  std::uint8_t position = 0;  ///< The DDRAM cell or CGRAM byte that the address counter pointed at before.
  bool cgram = false;         ///< Whether that was in CGRAM.
  bool first_nibble = false;  ///< Half a byte: nothing has happened yet.
  bool second_nibble = false;
  bool busy = false;        ///< It came while the chip was busy. A whole write or data read is then dropped.
  bool mismatched = false;  ///< RS or R/W differed between the two nibbles.
  bool stale = false;       ///< A data read that gave the data register's old contents.

  [[nodiscard]] bool took_effect() const { return !first_nibble && !busy; }
  bool operator==(const Transfer&) const = default;
};

struct Registers {
  std::uint8_t position = 0;  ///< The address counter, as a DDRAM cell or a CGRAM byte.
  std::uint8_t shift = 0;     ///< How many cells the display has moved left.
  std::uint8_t data = 0;      ///< DR
  bool cgram = false;         ///< Which RAM the address counter points into.
  bool increment = true;      ///< I/D
  bool entry_shift = false;   ///< S
  bool display = false;       ///< D
  bool underline = false;     ///< C
  bool blink = false;         ///< B
  bool eight_bit = true;      ///< DL
  bool two_lines = false;     ///< N
  bool font_bit = false;      ///< F

  [[nodiscard]] bool tall_font() const { return font_bit && !two_lines; }
  /// How many cells go round when the display shifts.
  [[nodiscard]] int ring() const { return two_lines ? line_cells : ddram_cells; }
  [[nodiscard]] std::uint8_t address_of(int cell) const {
    return static_cast<std::uint8_t>(two_lines && cell >= line_cells ? cell + line_gap : cell);
  }
  /// An address in a gap has no cell of its own, and stands for one from the start of the next line.
  [[nodiscard]] std::uint8_t cell_at(int address) const {
    const int cell = two_lines && address >= second_line ? address - line_gap : address;
    return static_cast<std::uint8_t>(cell >= ddram_cells ? cell - ddram_cells : cell);
  }
  [[nodiscard]] std::uint8_t address_counter() const { return cgram ? position : address_of(position); }
  bool operator==(const Registers&) const = default;
};

/// The eight-byte block of CGRAM at which a custom glyph starts. Bit 3 of the code is ignored, and so is bit 0 in the
/// tall font, whose glyphs take two blocks.
inline int cgram_block(std::uint8_t code, const Registers& registers) { return code & (registers.tall_font() ? 6 : 7); }

class Hd44780 {
 public:
  /// What keeps the chip busy.
  struct Operation {
    enum class Kind : std::uint8_t { reset, instruction, write, read };
    Kind kind = Kind::reset;
    std::uint8_t instruction = 0;
  };

  /// The chip at the instant of power-on. The seed gives CGRAM its noise. A write that is early by no more than
  /// `slack` is accepted, for inputs whose times are known only so well.
  Hd44780(const ChipSpec& spec, Nanos now, std::uint64_t seed, Nanos slack = {});

  void e_rises(bool rw) { reading_ = rw; }
  Transfer e_falls(Nanos now, bool rs, std::uint8_t db);
  /// Whether the chip drives DB while E is high, and with what. In 4-bit mode DB3-0 are left to their pull-ups.
  [[nodiscard]] bool drives_bus() const { return reading_; }
  [[nodiscard]] std::uint8_t output(Nanos now, bool rs) const;

  /// What the pulses of a whole byte end in, for a chip that is not busy and holds no half byte.
  void execute(Nanos now, std::uint8_t instruction);
  void write(Nanos now, std::uint8_t byte);

  /// A capture shows that the real chip has finished; it may be faster than the datasheet's limit.
  void finish_early(Nanos now) { busy_until_ = std::min(busy_until_, now); }

  [[nodiscard]] bool busy(Nanos now) const { return now < busy_until_; }
  [[nodiscard]] Nanos busy_until() const { return busy_until_; }
  /// When the address counter has caught up too.
  [[nodiscard]] Nanos ready_at() const { return busy_until_ + address_delay_; }
  [[nodiscard]] Operation operation() const { return operation_; }
  [[nodiscard]] Nanos duration_of(Operation operation) const;
  [[nodiscard]] bool holds_half_a_byte() const { return half_.held; }
  /// Whether a blinking cell is all dark now, and when that next changes.
  [[nodiscard]] bool blink_phase(Nanos now) const;
  [[nodiscard]] Nanos next_blink(Nanos now) const;

  [[nodiscard]] const Registers& registers() const { return registers_; }
  [[nodiscard]] const std::array<std::uint8_t, ddram_cells>& ddram() const { return ddram_; }
  [[nodiscard]] const std::array<std::uint8_t, cgram_bytes>& cgram() const { return cgram_; }

 private:
  struct HalfByte {
    bool held = false;
    bool rs = false;
    bool reading = false;
    std::uint8_t bits = 0;
  };

  void read(Nanos now);
  void set_function(std::uint8_t instruction);
  void step(bool up);
  void move_cursor(bool right);
  void shift_display(bool left);
  void prefetch();
  [[nodiscard]] std::uint8_t status(Nanos now) const;

  Registers registers_;
  Operation operation_;
  HalfByte half_;
  bool reading_ = false;
  bool prefetched_ = false;         // DR holds the cell at the address counter
  std::uint8_t last_position_ = 0;  // what a status read shows until tADD has passed
  Nanos busy_until_;
  Nanos clear_time_, instruction_time_, data_time_, address_delay_, slack_;
  Nanos blink_epoch_, blink_time_;
  std::array<std::uint8_t, ddram_cells> ddram_{};
  std::array<std::uint8_t, cgram_bytes> cgram_{};
};

inline void Hd44780::step(bool up) {
  std::uint8_t& position = registers_.position;
  const int last = (registers_.cgram ? cgram_bytes : ddram_cells) - 1;
  if (up) {
    position = position == last ? 0 : position + 1;
  } else {
    position = position == 0 ? last : position - 1;
  }
}

inline void Hd44780::shift_display(bool left) {
  const int ring = registers_.ring();
  registers_.shift = static_cast<std::uint8_t>((registers_.shift + (left ? 1 : ring - 1)) % ring);
}

inline void Hd44780::write(Nanos now, std::uint8_t byte) {
  busy_until_ = now + data_time_;
  operation_.kind = Operation::Kind::write;
  prefetched_ = false;
  registers_.data = byte;
  last_position_ = registers_.position;
  if (registers_.cgram) {
    cgram_[registers_.position] = byte;
  } else {
    ddram_[registers_.position] = byte;
    if (registers_.entry_shift) shift_display(registers_.increment);
  }
  step(registers_.increment);
}

inline Transfer Hd44780::e_falls(Nanos now, bool rs, std::uint8_t db) {
  using Kind = Transfer::Kind;
  Transfer transfer{.kind = rs ? Kind::write : Kind::instruction,
                    .byte = db,
                    .position = registers_.position,
                    .cgram = registers_.cgram,
                    .busy = busy(now + slack_)};
  if (reading_) {
    transfer.kind = rs ? Kind::read : Kind::status;
    transfer.byte = output(now, rs);
    transfer.busy = transfer.busy && rs;
    transfer.stale = rs && !prefetched_;
  }
  if (!registers_.eight_bit) {
    // One toggle serves every kind of access, and the second pulse decides which it was.
    half_.held = !half_.held;
    if (half_.held) {
      half_ = {true, rs, reading_, transfer.byte};
      transfer.first_nibble = true;
      return transfer;
    }
    transfer.second_nibble = true;
    transfer.mismatched = half_.rs != rs || half_.reading != reading_;
    transfer.byte = static_cast<std::uint8_t>((half_.bits & 0xF0) | transfer.byte >> 4);
  }
  if (transfer.busy) return transfer;
  switch (transfer.kind) {
    case Kind::write: write(now, transfer.byte); break;
    case Kind::instruction: execute(now, transfer.byte); break;
    case Kind::read: read(now); break;
    case Kind::status: break;
  }
  return transfer;
}

}  // namespace lcdtwin
