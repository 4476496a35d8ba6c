// libFuzzer's way in. FUZZ_TARGET names the target; without it, the program lists them, each with its inputs' folder.
#include <cstdint>
#include <cstdlib>
#include <iostream>

#include "core/base/named.hpp"
#include "tests/fuzz/targets.hpp"

namespace {

const lcdtwin::fuzz::Target* chosen = nullptr;

}  // namespace

// NOLINTBEGIN(readability-identifier-naming, concurrency-mt-unsafe): libFuzzer's names, before any thread starts
extern "C" int LLVMFuzzerInitialize(int* /*argc*/, char*** /*argv*/) {
  const char* name = std::getenv("FUZZ_TARGET");
  if (name == nullptr) {
    for (const auto& target : lcdtwin::fuzz::targets()) std::cout << target.name << ' ' << target.inputs << '\n';
    std::exit(0);
  }
  chosen = &lcdtwin::find_named(lcdtwin::fuzz::targets(), name, "fuzz target");
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  chosen->run(std::string{data, data + size});
  return 0;
}
// NOLINTEND(readability-identifier-naming, concurrency-mt-unsafe)
