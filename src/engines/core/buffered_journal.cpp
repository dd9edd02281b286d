#include "engines/core/buffered_journal.hpp"

#include <sstream>
#include <utility>

#include "support/error.hpp"

namespace histree {

BufferedJournal::BufferedJournal(Checkpoint* checkpoint, std::string name,
                                 std::function<std::string()> summary, std::chrono::seconds interval)
    : checkpoint_(checkpoint), name_(std::move(name)), summary_(std::move(summary)), interval_(interval) {}

void BufferedJournal::read(const std::function<void(const std::string&)>& visit) const {
  if (kept()) checkpoint_->read(name_, visit);
}

std::string BufferedJournal::last() const {
  std::string found;
  read([&](const std::string& record) { found = record; });
  return found;
}

void BufferedJournal::read_numbers() {
  read([&](const std::string& record) {
    std::istringstream text(record);
    for (std::int32_t number = 0; text >> number;) numbers_.push_back(number);
  });
}

std::int32_t BufferedJournal::take() {
  if (numbers_.empty()) refuse_journal();
  const std::int32_t number = numbers_.front();
  numbers_.pop_front();
  return number;
}

void BufferedJournal::mark() {
  if (!kept()) return;
  mark_ = unsaved_.size();
  if (std::chrono::steady_clock::now() >= saved_at_ + interval_) save();
}

void BufferedJournal::save() {
  if (!mark_) return;
  checkpoint_->append(name_, (summary_ ? summary_() : "") + unsaved_.substr(0, *mark_));
  unsaved_.erase(0, *mark_);
  mark_.reset();
  saved_at_ = std::chrono::steady_clock::now();
}

void refuse_journal() { throw InputError("the saved search does not fit this claim"); }

}  // namespace histree
