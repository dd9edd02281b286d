#include "campaign/toy.hpp"

namespace histree::testing {
namespace {

class Suites : public Campaign {
 protected:
  void SetUp() override { ASSERT_EQ(run(quick + " --ledger bounds --update").code, 1); }

  /// The standings of a suite file's results.
  std::vector<std::string> standings(const std::string& lines, int code,
                                     const std::string& options = "") const {
    here.write("mine", lines);
    std::vector<std::string> all;
    for (const Json& result : results("suite mine " + options, code)) all.push_back(result["ledger"]);
    return all;
  }

  const std::string quick = "suite quick --only toy,toy-false,toy-planted";
};

using Words = std::vector<std::string>;

TEST_F(Suites, KnownRefutationsAgreeWithTheLedger) {
  const Outcome outcome = run(quick);
  EXPECT_EQ(outcome.code, 0);
  for (const char* text : {"holds and is tight for n = 2..4", "holds for n = 2..3; fails first at n = 4",
                           "1 of 1 caught", "9 agree"}) {
    EXPECT_THAT(outcome.out, HasSubstr(text));
  }
  EXPECT_EQ(files("counterexamples"),
            (Words{"counterexamples/README.md", "counterexamples/planted/toy-planted-n3-t2-refutes-2.json",
                   "counterexamples/toy-false-n4-t3-refutes-3.json"}));
  EXPECT_THAT(
      here.read("bounds/ledger.md"),
      HasSubstr("| toy-false |  | 3 | holds for n = 2..3; fails first at n = 4 | 2, 3, 4 (n = 2..4) |"));
}

TEST_F(Suites, AnyChangedValueOfTheLedgerIsARegression) {
  const std::string before = here.read("bounds/ledger.json");
  for (const auto& change : std::vector<Json>{{{"worst", 1}},
                                              {{"worst", 9}},
                                              {{"worst", nullptr}},
                                              {{"bound", 9}},
                                              {{"verdict", "refuted"}},
                                              {{"n", 9}}}) {
    here.write("bounds/ledger.json", before);
    edit("bounds/ledger.json", [&](Json& json) { json["results"][1].update(change); });
    const Outcome outcome = run(quick);
    EXPECT_EQ(outcome.code, 1) << change;
    EXPECT_THAT(outcome.out, HasSubstr("REGRESSION"));
  }
}

TEST_F(Suites, AnInterruptedRunConfirmsNoFindingAndPutsTheUsersClaimsFirst) {
  const Outcome outcome = run("suite quick --time-limit 1e-9");
  EXPECT_EQ(outcome.code, 3);
  EXPECT_THAT(outcome.out, ::testing::ContainsRegex("toy-false .*headline bounds.*Not decided in this run"));
  for (const char* text : {"The paper is right", "Yes:", "are enough"})
    EXPECT_THAT(outcome.out, Not(HasSubstr(text)));
  EXPECT_THAT(run(quick).out, Not(HasSubstr("open problems")));
}

TEST_F(Suites, RecordsAreEnteredOnlyWhenAsked) {
  const std::string before = here.read("bounds/ledger.json");
  EXPECT_EQ(run(quick + " --update").code, 0);
  EXPECT_THAT(run("suite nightly --only toy").out, HasSubstr("New record: toy n=6"));
  EXPECT_EQ(here.read("bounds/ledger.json"), before);
  EXPECT_EQ(standings("toy --n 4..5", 0, "--update"), (Words{"agrees", "record"}));
  EXPECT_EQ(standings("toy --n 4..5", 0), (Words{"agrees", "agrees"}));
}

TEST_F(Suites, ASampleIsARecordOnlyIfItIsLater) {
  const std::string line = "toy --n 9 --engine random --cases 1";
  EXPECT_EQ(standings(line, 0, "--seed 3 --update"), Words{"record"});
  const std::size_t witnesses = files("bounds/witnesses").size();
  EXPECT_EQ(standings(line, 0, "--seed 2 --update"), Words{"agrees"});
  EXPECT_EQ(standings(line, 0, "--seed 4 --update"), Words{"record"});
  EXPECT_EQ(files("bounds/witnesses").size(), witnesses);
}

TEST_F(Suites, ANewCounterexampleIsLogged) {
  EXPECT_EQ(standings("toy --n 2..4 --bound 2", 1), (Words{"record", "counterexample", "counterexample"}));
  EXPECT_EQ(files("counterexamples", "-refutes-2.json"),
            (Words{"counterexamples/planted/toy-planted-n3-t2-refutes-2.json",
                   "counterexamples/toy-n3-t2-refutes-2.json"}));
  EXPECT_EQ(standings("toy-false --n 5", 0), Words{"record"});
}

TEST_F(Suites, TheIndexHasEachCounterexampleAndThePlantedFaultsLast) {
  standings("toy --n 3 --bound 2", 1);
  EXPECT_THAT(
      here.read("counterexamples/README.md"),
      ::testing::ContainsRegex("### toy\n.*n = 3[^\n]* the bound 2, which is not the claim's. Agent 0 is late"
                               ".*histree verify counterexamples/toy-n3-t2-refutes-2.json\n"
                               ".*### toy-false\n.*## Planted faults.*### toy-planted\n"));
}

TEST_F(Suites, RefreshingWritesOnlyThePages) {
  const std::string entries = here.read("bounds/ledger.json");
  for (const char* page : {"bounds/ledger.md", "counterexamples/README.md"}) {
    const std::string fresh = here.read(page);
    here.write(page, fresh + "stale");
    EXPECT_EQ(run("record --refresh").code, 0);
    EXPECT_EQ(here.read(page), fresh);
  }
  EXPECT_EQ(here.read("bounds/ledger.json"), entries);
  EXPECT_EQ(run("record --refresh --ledger absent").code, 2);
  EXPECT_EQ(run("record --refresh report.json").code, 2);
}

TEST_F(Suites, TheUsersOwnFilesStay) {
  const Words mine = {"bounds/ledger.md", "counterexamples/README.md", "counterexamples/notes.json"};
  for (const std::string& file : mine) here.write(file, "# Counterexamples\n\nMy notes.\n");
  const Outcome outcome = run(quick + " --update");
  EXPECT_EQ(outcome.code, 0);
  EXPECT_THAT(outcome.err, HasSubstr("README.md stays as it is"));
  for (const std::string& file : mine) EXPECT_EQ(here.read(file), "# Counterexamples\n\nMy notes.\n");
}

TEST_F(Suites, TheUsersTextStaysTextInTheIndex) {
  const std::string copy = "counterexamples/it's `mine`.json";
  here.write(copy, here.read("counterexamples/toy-false-n4-t3-refutes-3.json"));
  edit(copy, [](Json& json) { json.update({{"claim", "my_claim"}, {"sentence", "<b>\n# [a](b) *c*"}}); });
  EXPECT_EQ(run("record --refresh").code, 0);
  for (const char* text : {R"(### my\_claim)", R"(\<b\> \# \[a\](b) \*c\*)",
                           R"(      histree verify 'counterexamples/it'\''s `mine`.json')"})
    EXPECT_THAT(here.read("counterexamples/README.md"), HasSubstr(text));
}

TEST_F(Suites, EnginesThatDisagreeAreAFault) {
  const std::string before = here.read("bounds/ledger.json");
  standings("toy --n 5\ntoy --n 5 --engine smt", 4, "--update");
  EXPECT_THAT(run("suite mine").out, HasSubstr("ENGINES DISAGREE"));
  standings("toy --n 5 --engine smt\ntoy --n 5 --engine random --cases 1 --seed 5", 4);
  EXPECT_EQ(here.read("bounds/ledger.json"), before);
}

TEST_F(Suites, ASampleOrAHorizonMayFallShort) {
  standings("toy --n 5\ntoy --n 5 --engine smt --horizon 3\ntoy --n 5 --engine random --cases 1", 0);
  standings("toy --n 5\ntoy --n 5 --engine smt --horizon 4 --bound 4", 4);
}

TEST_F(Suites, AnUpdateKeepsTheEntryThatARunContradicts) {
  const std::string before = here.read("bounds/ledger.json");
  EXPECT_EQ(standings("toy --n 4 --engine smt", 1, "--update"), Words{"differs"});
  here.write("report", run("check toy --n 4 --engine smt --json").out);
  EXPECT_EQ(run("record report").code, 1);
  EXPECT_EQ(here.read("bounds/ledger.json"), before);
  EXPECT_EQ(run("record report --replace").code, 0);
  EXPECT_EQ(standings("toy --n 4 --engine smt", 0), Words{"agrees"});
}

TEST_F(Suites, RecordReplaysFirstAndSkipsWhatIsUnfinished) {
  here.write("report", run("check toy --n 8 --time-limit 1e-9 --json").out);
  EXPECT_EQ(run("record report").code, 3);
  here.write("report", run("check toy --n 8 --json").out);
  here.write("forged", here.read("report"));
  edit("forged", [](Json& json) { json["results"][0]["witness"]["time"] = 8; });
  expect_refusal("record forged", "does not replay");
  EXPECT_EQ(results("record report", 0)[0]["ledger"], "record");
  EXPECT_EQ(standings("toy --n 8", 0), Words{"agrees"});
}

TEST_F(Suites, AHardSizeStarvesNoOther) {
  EXPECT_EQ(
      standings("toy --n 2..4 --set hard=2\ntoy --n 3..4 --set hard=4\ntoy --n 5..6", 3, "--time-limit 1.5"),
      (Words{"unfinished", "unfinished", "unfinished", "record", "unfinished", "record", "record"}));
}

TEST_F(Suites, FilesAreReadAsPeopleSaveThem) {
  const std::string text =
      "# mine\r\n\r\n  histree check toy --n 2 # small\r\ntoy\t--n 3 \\\r\n  --bound 'n'";
  std::string wide = "\xFF\xFE";
  for (const char letter : text) wide += {letter, '\0'};
  for (const std::string& saved :
       {text, "\xEF\xBB\xBF" + text, wide, std::string("toy\u00A0--n 2..3 --bound \u2018n\u2019")}) {
    EXPECT_EQ(standings(saved, 0), (Words{"agrees", "agrees"}));
  }
}

TEST_F(Suites, MistakesAreNamedBeforeAnyWork) {
  for (const std::string line : {"tyo --n 2", "toy --n two", "toy --shard 0/2", "toy --bound 'n", "--n 2"}) {
    here.write("mine", "toy --n 2 --set hard=2\n\n" + line);
    expect_refusal("suite mine", "mine:3: ");
  }
  expect_refusal("suite quik", "did you mean quick?");
  expect_refusal("suite quick --only toy-fals", "did you mean toy-false?");
  expect_refusal(quick + " --ledger nowhere", "no ledger.json");
  edit("bounds/ledger.json", [](Json& json) { json["results"][0]["witness_file"] = "../mine"; });
  expect_refusal(quick + " --update", "expected witnesses/NAME.json");
  edit("bounds/ledger.json", [](Json& json) { json["version"] = 4; });
  expect_refusal(quick, "up to version 3");
}

}  // namespace
}  // namespace histree::testing
