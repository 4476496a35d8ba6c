#include "core/backpacks/parts/grid.hpp"

#include <algorithm>
#include <array>

#include "core/chip/instruction.hpp"

namespace lcdtwin {

GridFirmware::GridFirmware(const Config& config, const Board& board)
    : Firmware{config, board}, size_{config.panel->cols, config.panel->rows} {}

BackpackState GridFirmware::state() const {
  BackpackState state = Firmware::state();
  state.values.emplace_back("Screen", size_.show());
  state.values.emplace_back("Cursor", concat("row ", cursor_.row, ", column ", cursor_.col));
  return state;
}

void GridFirmware::start_display(GridSize size, int style) {
  size_ = size;
  cursor_ = {};
  counter_ = {};
  lcd_initialise();
  set_style(style);
}

void GridFirmware::resize(GridSize size) {
  size_ = size;
  if (!size_.holds(cursor_)) move_to({});
}

void GridFirmware::set_style(int style) {
  style_ = style & (op::display_on | op::underline | op::blink);
  if (panel().controllers() == 2) {
    select(1 - counter_.controller);
    lcd_command(op::display_control | (style_ & op::display_on));
  }
  select(counter_.controller);
  lcd_command(op::display_control | style_);
}

void GridFirmware::clear_display() {
  lcd_select(panel().all_enables());
  lcd_command(op::clear);
  move_to({});
}

void GridFirmware::move_to(Place place) {
  cursor_ = place;
  point_at(address_of(place));
}

void GridFirmware::move_by(int cells) {
  const auto [row, col] = cursor_;
  move_to(col < size_.cols ? size_.place_of(row * size_.cols + col + cells)
                           : Place{row, std::clamp(col + cells, 0, line_cells - 1)});
}

void GridFirmware::print(std::uint8_t code) {
  draw(cursor_, code);
  rest_at(size_.place_of(cursor_.row * size_.cols + cursor_.col + 1));
}

void GridFirmware::draw(Place place, std::uint8_t code) {
  seek(place);
  lcd_data(code);
  ++counter_.address;
}

void GridFirmware::rest_at(Place place) {
  cursor_ = place;
  seek(place);
}

void GridFirmware::define_glyph(int slot, std::span<const std::uint8_t> rows) {
  constexpr std::uint8_t shown_dots = 0x1F;
  lcd_select(panel().all_enables());
  lcd_command(op::set_cgram_address | slot * glyph_rows);
  for (const std::uint8_t row : rows) lcd_data(row & shown_dots);
  lcd_command(op::set_ddram_address);
  point_at(counter_);
}

CellAddress GridFirmware::address_of(Place place) const {
  if (place.row < panel().rows && place.col < panel().cols) return panel().address_of(place.row, place.col);
  // Off the glass: further along the row, and rows that the glass lacks start where those of a 20x4 do.
  constexpr std::array<std::uint8_t, 4> row_starts{0x00, 0x40, 0x14, 0x54};
  CellAddress cell =
      place.row < panel().rows ? panel().address_of(place.row, 0) : CellAddress{0, row_starts[place.row]};
  cell.address = static_cast<std::uint8_t>((cell.address + place.col) & ~op::set_ddram_address);
  return cell;
}

void GridFirmware::point_at(CellAddress target) {
  const bool handed_over = target.controller != counter_.controller;
  counter_ = target;
  select(target.controller);
  if (handed_over && (style_ & (op::underline | op::blink)) != 0) set_style(style_);
  lcd_command(op::set_ddram_address | target.address);
}

void GridFirmware::seek(Place place) {
  const CellAddress target = address_of(place);
  if (target.controller != counter_.controller || target.address != counter_.address) point_at(target);
}

}  // namespace lcdtwin
