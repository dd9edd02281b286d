#include "engines/core/buffered_journal.hpp"

#include <gmock/gmock.h>

#include "harness/journal.hpp"
#include "support/error.hpp"

namespace histree {
namespace {

using ::testing::ElementsAre;

TEST(BufferedJournal, SavesUpToTheLastMarkOnce) {
  testing::JournalInMemory stored;
  BufferedJournal journal(&stored, "moves", {}, std::chrono::hours(1));
  journal.put(1);
  journal.save();
  journal.mark();
  journal.put(-2);
  journal.mark();
  journal.put(3);
  EXPECT_TRUE(stored.records.empty());
  journal.save();
  journal.save();
  EXPECT_THAT(stored.records, ElementsAre("1 -2 "));
  journal.mark();
  journal.save();
  EXPECT_THAT(stored.records, ElementsAre("1 -2 ", "3 "));
}

TEST(BufferedJournal, SavesAtAMarkAfterTheIntervalAndBeginsWithTheSummary) {
  testing::JournalInMemory stored;
  std::string summary = "first";
  BufferedJournal journal(
      &stored, "parts", [&] { return summary; }, std::chrono::seconds(0));
  journal.write(" part");
  journal.mark();
  summary = "second";
  journal.mark();
  EXPECT_THAT(stored.records, ElementsAre("first part", "second"));
  EXPECT_EQ(journal.last(), "second");
}

TEST(BufferedJournal, GivesTheNumbersOfAllRecordsAndNoMore) {
  testing::JournalInMemory stored;
  stored.records = {"1 -2 ", "3 "};
  BufferedJournal journal(&stored, "moves");
  journal.read_numbers();
  std::vector<int> numbers;
  while (journal.replaying()) numbers.push_back(journal.take());
  EXPECT_THAT(numbers, ElementsAre(1, -2, 3));
  EXPECT_THROW(journal.take(), InputError);
}

TEST(BufferedJournal, DoesNothingWithoutACheckpoint) {
  BufferedJournal journal(nullptr, "moves", {}, std::chrono::seconds(0));
  journal.put(1);
  journal.mark();
  journal.save();
  EXPECT_EQ(journal.last(), "");
}

}  // namespace
}  // namespace histree
