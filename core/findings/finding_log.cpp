#include "core/findings/finding_log.hpp"

#include <algorithm>
#include <utility>

#include "core/base/limits.hpp"

namespace lcdtwin {

bool FindingLog::count_again(FindingKey key, std::uint64_t count) {
  // Once the log is full, a new variant counts towards the first of its kind, so that no kind is ever missed.
  const bool full = entries_.size() >= limits::findings;
  const auto entry = std::ranges::find_if(
      entries_, [&](const Entry& known) { return known.key == key || (full && known.key.id == key.id); });
  if (entry == entries_.end()) return false;
  entry->finding.count += count;
  return true;
}

void FindingLog::add(FindingKey key, Stamp stamp, Explanation explanation, std::uint64_t count) {
  const FindingKind& kind = finding_kind(key.id);
  entries_.push_back({key, Finding{std::string{kind.name}, explanation.level.value_or(kind.level), stamp.time,
                                   stamp.origin, count, std::move(explanation.message), std::move(explanation.fix)}});
}

void FindingLog::withdraw(FindingKey key) {
  std::erase_if(entries_, [&](const Entry& entry) { return entry.key == key; });
}

void FindingLog::merge(const FindingLog& other) {
  for (const Entry& entry : other.entries_) {
    if (!count_again(entry.key, entry.finding.count)) entries_.push_back(entry);
  }
}

std::vector<Finding> FindingLog::list() const {
  std::vector<Finding> findings;
  findings.reserve(entries_.size());
  for (const Entry& entry : entries_) {
    findings.insert(std::ranges::upper_bound(findings, entry.finding.time, {}, &Finding::time), entry.finding);
  }
  return findings;
}

}  // namespace lcdtwin
