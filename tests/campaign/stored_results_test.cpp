// The files that the project ships in bounds/ and counterexamples/.
#include <gmock/gmock.h>

#include "campaign/store/ledger.hpp"
#include "campaign/store/standing.hpp"
#include "cli/pages.hpp"
#include "harness/harness.hpp"
#include "render/text/markdown.hpp"
#include "verify/verify.hpp"
#include "verify/witness_json.hpp"

namespace histree {
namespace {

/// Replays every JSON file under the folder but the ledger itself.
std::vector<Witness> replay_folder(const std::string& folder) {
  std::vector<Witness> all;
  for (const auto& file : std::filesystem::recursive_directory_iterator(folder)) {
    if (file.path().extension() != ".json" || file.path().filename() == "ledger.json") continue;
    for (const Witness& witness : load_witnesses(file.path())) {
      const Replay replay = verify(find_claim(witness.claim), witness);
      EXPECT_EQ(replay.failure, witness.failure) << file.path() << ": " << replay.sentence;
      all.push_back(witness);
    }
  }
  EXPECT_FALSE(all.empty()) << folder;
  return all;
}

TEST(StoredResults, TheLedgerIsBorneOutByItsWitnesses) {
  const std::vector<Result> ledger = load_ledger("bounds");
  EXPECT_THAT(flawed_entries(ledger), ::testing::IsEmpty());
  EXPECT_THAT(disagreements(ledger), ::testing::IsEmpty());
  for (const Witness& witness : replay_folder("bounds")) {
    EXPECT_TRUE(std::ranges::any_of(
        ledger,
        [&](const Result& entry) { return entry.witness && entry.witness->networks == witness.networks; }))
        << "no entry names a witness of " << witness.claim;
  }
}

TEST(StoredResults, TheGeneratedPagesAreUpToDate) {
  const char* remedy = "'histree record --refresh' writes it anew";
  EXPECT_TRUE(read_text("bounds/ledger.md").content == ledger_markdown(load_ledger("bounds"))) << remedy;
  const std::string index = read_text("counterexamples/README.md").content;
  EXPECT_TRUE(index == index_beside("bounds")) << remedy;
  for (const auto& file : counterexample_files("bounds"))
    EXPECT_NE(index.find("histree verify " + file.string() + "\n"), std::string::npos) << file;
}

TEST(StoredResults, AFaultThatOnlyAFamilyRefutesCanBeReported) {
  const testing::Outcome checked = testing::run_histree("check faulty-audited-no-audit --n 2 --json");
  const testing::Outcome page = testing::run_histree("report - --to html -o -", checked.out);
  EXPECT_EQ(page.code, 0) << page.err;
  EXPECT_THAT(page.out, ::testing::HasSubstr("faulty-audited-no-audit"));
}

TEST(StoredResults, EveryProtocolRunsOnItsOwnCounterexample) {
  int played = 0;
  for (const auto& file : std::filesystem::recursive_directory_iterator("counterexamples")) {
    if (file.path().extension() != ".json") continue;
    const Witness witness = load_witnesses(file.path()).at(0);
    if (witness.schedule.empty() || witness.networks.size() > 1 || is_play(witness)) continue;
    const testing::Outcome outcome =
        testing::run_histree("run " + file.path().string() + " --algorithm " + witness.claim);
    EXPECT_EQ(outcome.code, 0) << outcome.err;
    if (witness.failure == Failure::endless) {
      EXPECT_THAT(outcome.out, ::testing::HasSubstr("never settles")) << file.path();
    }
    ++played;
  }
  EXPECT_GT(played, 20);
}

TEST(StoredResults, EveryCounterexampleRefutes) {
  for (const Witness& witness : replay_folder("counterexamples")) {
    EXPECT_TRUE(witness.failure != Failure::late || !witness.refutes.empty()) << witness.claim;
  }
}

}  // namespace
}  // namespace histree
