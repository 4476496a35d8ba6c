#include "frontends/cli/serve/serve_command.hpp"

#include "core/base/units.hpp"
#include "frontends/cli/serve/live_view.hpp"
#include "frontends/cli/serve/server.hpp"
#include "frontends/cli/session.hpp"

namespace lcdtwin {
namespace {

void require_one_port(const Arguments& arguments) {
  std::string_view chosen;
  for (const std::string_view name : {"link", "port", "tcp", "connect"}) {
    if (!arguments.has(name)) continue;
    if (!chosen.empty()) throw Error{concat("--", chosen, " and --", name, " name two ports; give one of them")};
    if (arguments.value(name).value_or("").empty()) throw Error{concat("--", name, " needs a value")};
    chosen = name;
  }
  if (arguments.has("host") && chosen != "tcp" && chosen != "connect") throw Error{"--host needs --tcp or --connect"};
  if (arguments.has("garble") && !chosen.empty() && chosen != "link") {
    throw Error{concat("--garble needs a PTY: with --", chosen, " the client's rate is not known")};
  }
}

PortSpec port_from(const Arguments& arguments) {
  require_one_port(arguments);
  if (const auto device = arguments.value("port")) return SerialSpec{*device};
  if (!arguments.has("tcp") && !arguments.has("connect")) return PtySpec{arguments.value("link").value_or("")};

  TcpSpec tcp{.connect = arguments.has("connect")};
  const std::string number = arguments.value(tcp.connect ? "connect" : "tcp").value_or("");
  tcp.port = static_cast<std::uint16_t>(parse_number(number, tcp.connect ? 1 : 0, 65535, "the TCP port"));
  tcp.host = arguments.value("host").value_or(tcp.host);
  return tcp;
}

std::optional<Nanos> timeout_from(const Arguments& arguments) {
  const auto text = arguments.value("timeout");
  if (!text) return {};
  try {
    return parse_time(*text);
  } catch (const Error& error) {
    throw Error{concat("--timeout: ", error.what())};
  }
}

int run_serve(const Arguments& arguments) {
  if (arguments.value("record") == "-") throw Error{"--record needs a file: standard output carries the result"};
  return serve(arguments, {.bridge = {port_from(arguments), arguments.has("garble")},
                           .command = arguments.operands,
                           .record = arguments.value("record"),
                           .until = arguments.value("until"),
                           .timeout = timeout_from(arguments),
                           .follow = arguments.has("follow")});
}

OptionGroup port_option_group() {
  return {"Port (a new PTY unless one of these says otherwise)",
          {{"link", "PATH", "Give the PTY a stable name, for as long as it lasts"},
           {"port", "DEVICE", "Read an existing serial device, and reopen it when it comes back"},
           {"tcp", "PORT", "Listen on loopback; 0 takes any free port"},
           {"connect", "PORT", "Call a simulator that listens on loopback"},
           {"host", "ADDRESS", "Use this address for TCP instead of 127.0.0.1; whoever reaches it may write"},
           {"garble", "", "Misread a PTY client at the wrong baud rate, as a real wire would"}}};
}

OptionGroup live_option_group() {
  return {"While it runs",
          {{"record", "FILE", "Save the traffic as a script, with its timing"},
           {"until", "FILE", "End as soon as the screen matches this saved one; fail if it never does"},
           {"timeout", "TIME", "End after this long, such as 10s"},
           {"follow", "", "Print each changed screen; with --json, as JSON Lines"},
           view_option}};
}

}  // namespace

CommandSpec serve_command() {
  std::vector<OptionGroup> groups{port_option_group(), live_option_group(), device_option_group()};
  for (OptionGroup& group : result_option_groups()) groups.push_back(std::move(group));
  return {.name = "serve",
          .summary = "Be a live serial display for unmodified programs",
          .groups = std::move(groups),
          .operand = {"COMMAND", "", "After --, a program to run; {port} and $LCDTWIN_PORT name the port"},
          .most_operands = CommandSpec::any_number,
          .examples = R"(Examples:
  lcdtwin serve --link ./lcd                                  then, elsewhere: printf 'Hello' > ./lcd
  lcdtwin serve --expect want.txt -- python3 app.py {port}    a whole CI test
  lcdtwin serve --until want.txt --timeout 10s -- ./daemon    for a program that never ends
  lcdtwin serve --port /dev/ttyUSB0 --record board.lcd        what a real board sends)",
          .run = run_serve};
}

}  // namespace lcdtwin
