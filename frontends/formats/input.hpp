// Any file that `run` reads, as a stream of statements. Errors are thrown as "NAME:LINE: cause".
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <variant>

#include "core/device/config.hpp"
#include "core/device/statement.hpp"
#include "frontends/formats/files.hpp"

namespace lcdtwin {

/// A script's `expect` statement: what follows that word, comment included.
struct ExpectLine {
  std::string text;
  Origin origin = no_origin;
};

using Step = std::variant<Statement, ExpectLine>;

/// Names an origin for people: "demo.lcd:5", "dump.bin, byte 17". Never called with no_origin.
using PlaceNamer = std::function<std::string(Origin)>;

/// Empty for no_origin.
std::string place_of(const PlaceNamer& places, Origin origin);
/// "PLACE: text", or the text alone.
std::string at_place(const PlaceNamer& places, Origin origin, std::string_view text);
/// For origins that are line numbers.
PlaceNamer line_places(std::string name);

/// The most bytes in one step.
inline constexpr std::size_t bytes_per_step = 1024;

class Input {
 public:
  Input() = default;
  Input(const Input&) = delete;
  Input& operator=(const Input&) = delete;
  virtual ~Input() = default;

  /// The device options that the file states or implies. Those that the user gives win.
  [[nodiscard]] virtual Options options() const = 0;
  /// None at the end. Long runs of bytes come in pieces, so that every step is short.
  virtual std::optional<Step> next() = 0;
  /// It outlives the input.
  [[nodiscard]] virtual PlaceNamer places() const = 0;
  [[nodiscard]] virtual std::optional<double> progress() const = 0;
};

struct InputRequest {
  std::string format;  ///< raw, hex, script, vcd, sigrok or csv; empty to go by extension and content.
  std::string map;     ///< For captures: which channel is which signal.
  Options device;      ///< The device options that the user gave.
};

std::unique_ptr<Input> open_input(Source source, const InputRequest& request = {});

}  // namespace lcdtwin
