// core_bench                       times every workload with Google Benchmark
// core_bench list                  names each, with its operations per round
// core_bench repeat NAME ROUNDS    runs one, for callgrind to count
#include <benchmark/benchmark.h>

#include <iostream>
#include <string>
#include <vector>

#include "tests/bench/core/workloads.hpp"

namespace {

using lcdtwin::bench::Workload;

void time_workload(benchmark::State& state, const Workload& workload) {
  const auto round = workload.prepare();
  while (state.KeepRunningBatch(workload.operations)) round();
}

}  // namespace

int main(int argc, char** argv) {
  const std::vector<std::string> words{argv + 1, argv + argc};
  const std::string mode = words.empty() ? "" : words[0];
  for (const Workload& workload : lcdtwin::bench::workloads()) {
    if (mode == "list") {
      std::cout << workload.name << ' ' << workload.operations << '\n';
    } else if (mode != "repeat") {
      benchmark::RegisterBenchmark(std::string{workload.name}.c_str(), time_workload, workload);
    } else if (words.size() == 3 && words[1] == workload.name) {
      const auto round = workload.prepare();
      for (int i = std::stoi(words[2]); i > 0; --i) round();
    }
  }
  if (mode == "list" || mode == "repeat") return 0;

  // simavr prints every byte, so the report goes to standard error and the caller discards standard output.
  benchmark::Initialize(&argc, argv);
  benchmark::ConsoleReporter reporter{benchmark::ConsoleReporter::OO_None};
  reporter.SetOutputStream(&std::cerr);
  benchmark::RunSpecifiedBenchmarks(&reporter);
  return 0;
}
