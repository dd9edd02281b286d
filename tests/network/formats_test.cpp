#include "network/formats.hpp"

#include <gmock/gmock.h>

#include <algorithm>

#include "harness/harness.hpp"
#include "harness/networks.hpp"
#include "network/exchange.hpp"
#include "network/graph6.hpp"
#include "support/error.hpp"

namespace histree {
namespace {

using ::testing::HasSubstr;

Network read_bytes(const std::string& bytes) { return parse_network(decode_text("file", bytes)); }

std::string refusal_of(const std::string& bytes) {
  try {
    read_bytes(bytes);
  } catch (const InputError& error) {
    return error.what();
  }
  return "accepted";
}

std::string with_each(std::string text, const std::string& from, const std::string& to) {
  for (std::size_t at = 0; (at = text.find(from, at)) != std::string::npos; at += to.size()) {
    text.replace(at, from.size(), to);
  }
  return text;
}

std::string as_utf16(const std::string& ascii, bool big_endian) {
  std::string bytes;
  for (const char letter : ascii) bytes += big_endian ? std::string{'\0', letter} : std::string{letter, '\0'};
  return bytes;
}

std::string times_over(const std::string& text, int times) {
  std::string all;
  while (times-- > 0) all += text;
  return all;
}

const std::string simulator_sample =
    "entity (0, 0.0, -0.75)\nentity (1, 0.5, 0.5)\nentity (2, -0.5, 0.5)\n"
    "round 1\ninter (0, 1, 1)\ninter (1, 0, 2)\ninter (0, 1, 1)\ninter (2, 2, 3)\n"
    "round 2\ninter (2, 1, 1)\ninter (1, 2, 1)\n";
const std::string json_sample =
    "{\"agents\": 3, \"leaders\": [0], \"inputs\": [0, 1, 2],\n\"directed\": false,\n"
    "\"steps\": [[[0, 1, 2], [2, 2, 3]], [[1, 2]]]}\n";
const std::string graph6_sample = "DQc\nDhc\n";

TEST(Formats, SimulatorLinesAddUpToLinks) {
  const Network expected{.labels = {{true, 0}, {false, 1}, {false, 2}},
                         .steps = {{{0, 1, 2}, {2, 2, 3}}, {{1, 2}}}};
  EXPECT_EQ(read_bytes(simulator_sample), expected);
  EXPECT_EQ(read_bytes(json_sample), expected);
  EXPECT_TRUE(read_bytes(simulator_sample + "inter (0, 2, 1)").directed);
}

TEST(Formats, ExamplesOfNautysManual) {
  EXPECT_EQ(normalized(read_bytes("DQc").step(1), false), (Step{{0, 2}, {0, 4}, {1, 3}, {3, 4}}));
  EXPECT_EQ(read_bytes(":Fa@x^").step(1), (Step{{0, 1}, {0, 2}, {1, 2}, {5, 6}}));
  EXPECT_EQ(read_bytes("&DI?AO?").step(1), (Step{{0, 2}, {0, 4}, {3, 1}, {3, 4}}));
  EXPECT_TRUE(read_bytes(">>digraph6<<&DI?AO?").directed);
}

TEST(Formats, UntidyFilesReadLikeCleanOnes) {
  for (const std::string& clean : {simulator_sample, json_sample, graph6_sample}) {
    std::string upper = clean;
    std::ranges::transform(clean, upper.begin(), [](unsigned char letter) { return std::toupper(letter); });
    for (const std::string& untidy :
         {"\uFEFF" + clean, "\xFF\xFE" + as_utf16(clean, false), "\xFE\xFF" + as_utf16(clean, true),
          as_utf16(with_each(clean, "\n", "\r\n"), false), with_each(clean, "\n", "\r"),
          with_each(clean, "\n", " \t\r\n\r\n  "), with_each(clean, " ", ""),
          with_each(clean, " ", "\u00A0 "), clean.substr(0, clean.size() - 1),
          "\n\nLower bound, n = 9 (second try)\n" + clean, "Graphs on 5 vertices\n\n" + clean,
          "# one\n# two\nMy network\n" + clean, clean == graph6_sample ? clean : upper}) {
      EXPECT_EQ(read_bytes(untidy), read_bytes(clean)) << untidy;
    }
  }
}

TEST(Formats, NoSlipOfAKeyTurnsTheFirstLineIntoATitle) {
  for (const std::string& clean : {simulator_sample, graph6_sample, std::string("Gabcdc\nGhCGGC\n")}) {
    const Network network = read_bytes(clean);
    for (std::size_t at = 0; at < clean.find('\n'); ++at) {
      for (const char* typed : {"", " ", "x", "7", ";", "("}) {
        for (const int replaced : {0, 1}) {
          const std::string slipped = std::string(clean).replace(at, replaced, typed);
          if (refusal_of(slipped) != "accepted") continue;
          EXPECT_EQ(read_bytes(slipped).size(), network.size()) << slipped;
          EXPECT_EQ(read_bytes(slipped).steps.size(), network.steps.size()) << slipped;
        }
      }
    }
  }
}

TEST(Formats, AnErrorNamesItsLineAndCause) {
  const std::string two = "entity (0, 0, 0)\nentity (1, 0, 0)\n";
  for (const auto& [bytes, message] : std::vector<std::pair<std::string, std::string>>{
           {"", "file: no network"},
           {"entiy (0, 0, 0)\n" + two,
            "file:1: expected entity, round or inter, found 'entiy (0, 0, 0)'; did"},
           {"agent (0, 0, 0)\n" + two, "file:1: expected entity"},
           {two + "round 1\nintre (0, 1, 1)\n", "file:4: expected entity, round or inter"},
           {two + "round 1\ninter (0, 1)\n", "file:4: expected inter (FROM, TO, MULTIPLICITY)"},
           {two + "round 1\ninter (0, 2, 1)\n", "file:4: the receiver: expected a whole number from 0 to 1"},
           {two + "round 1\ninter (0, l, 1)\n", "file:4: the receiver: expected a number"},
           {two + "inter (0, 1, 1)\n", "file:3: a link before the first round"},
           {two + "round 1\nround 3\n", "file:4: expected round 2"},
           {"DQc\n\nDQ\n", "file:3: cannot read 'DQ'"},
           {"DQc\nsome words\n", "file:2: cannot read"},
           {"Dhc five cycle\nDQc\n", "file:1: cannot read"},
           {"DQd\n", "the last character does not fit"},
           {"DQc\nC~\n", "file:2: 4 vertices after 5"},
           {":Fa@x^~~\n", "has no vertex 7"},
           {with_each(json_sample, "leaders", "leader"),
            "file:1: leader: unknown field; did you mean leaders?"},
           {with_each(json_sample, "directed", "undirected"), "file:2: undirected: unknown field"},
           {with_each(json_sample, "steps", "step"), "file:3: step: unknown field; did you mean steps?"},
           {with_each(json_sample, "directed", "Agents"), "\"agents\" is given twice"},
           {with_each(json_sample, "[1, 2]]]", "[1, 3]]]"),
            "file:3: steps[1][0][1]: expected a whole number"},
           {json_sample.substr(1), "file:1: not valid JSON"},
           {std::string("DQc\nDQc\n\0\1", 10), "file:3: a zero byte"}}) {
    EXPECT_THAT(refusal_of(bytes), HasSubstr(message)) << bytes;
  }
}

TEST(Formats, FurtherFieldsAreFree) {
  EXPECT_EQ(read_bytes(R"({"name": "a", "notes": [], "step": 1, "n": 3, )" + json_sample.substr(1)),
            read_bytes(json_sample));
}

TEST(Formats, LimitsAreRefused) {
  const std::string start = "entity (0, 0, 0)\nround 1\n";
  for (const auto& [bytes, message] : std::vector<std::pair<std::string, std::string>>{
           {":~~~~~~~~", "68719476735 vertices, past the limit of 5000 agents"},
           {"~@MG", "a graph of 5000 vertices takes"},
           {times_over("entity (1, 0, 0)\n", 5001), "file:5001: more than the limit of 5000 agents"},
           {times_over("@\n", 1'000'001), "file:1000001: more than the limit of 1000000 steps"},
           {start + times_over("inter (0, 0, 600000000)\n", 2), "file:4: the links from 0 to 0 add up past"},
           {R"({"agents": 2, "steps": [[[0, 1, 600000000], [1, 0, 600000000]]]})", "add up past the limit"},
           {R"({"agents": 5001, "steps": []})", "from 1 to 5000"},
           {times_over("[ ", 100'000), "nested deeper than the limit of 64"}}) {
    EXPECT_THAT(refusal_of(bytes), HasSubstr(message));
  }
  EXPECT_THAT([] { read_text("/dev/zero"); },
              ::testing::ThrowsMessage<InputError>(HasSubstr("not a text file")));
}

TEST(Formats, EveryFormatKeepsTheLinksThatItAccepts) {
  std::mt19937 random(1);
  for (const auto& [format, model] : std::vector<std::pair<FileFormat, Model>>{
           {FileFormat::simulator, {.graphs = Graphs::multi()}},
           {FileFormat::graph6, {}},
           {FileFormat::sparse6, {.graphs = Graphs::multi()}},
           {FileFormat::digraph6, {.graphs = Graphs::multi(1), .directed = true}}}) {
    for (const int n : {1, 2, 3, 4, 8, 16, 28, 60, 62, 63, 64, 100}) {
      const Network network = testing::sample_network(random, n, 4, model);
      const Network again = read_bytes(export_networks({network}, 0, format).content);
      ASSERT_EQ(again.size(), n);
      EXPECT_EQ(again.directed, network.directed);
      for (int t = 1; t <= 4; ++t) EXPECT_EQ(normalized(again.step(t), again.directed), network.step(t));
    }
  }
}

TEST(Formats, LinesAgreeWithNauty) {
  for (const int n : {2, 4, 5}) {
    const std::string dense = testing::run_program({"nauty-geng", "-q", std::to_string(n)}).out;
    const std::string sparse = testing::run_program({"nauty-copyg", "-sq"}, dense).out;
    EXPECT_EQ(export_networks({read_bytes(dense)}, 0, FileFormat::sparse6).content, sparse);
    EXPECT_EQ(export_networks({read_bytes(sparse)}, 0, FileFormat::graph6).content, dense);
  }
}

TEST(Formats, AStreamIsReadAcrossItsBlocks) {
  const testing::Scratch scratch;
  GraphReader reader(scratch.write("many.g6", as_utf16(times_over("DQc\r\n", 30'000) + "DQ", false)));
  Network graph;
  for (int i = 0; i < 30'000; ++i) ASSERT_TRUE(reader.next(graph));
  EXPECT_EQ(graph, read_bytes("DQc"));
  EXPECT_THAT([&] { reader.next(graph); },
              ::testing::ThrowsMessage<InputError>(HasSubstr("many.g6:30001: ")));
}

TEST(Formats, DecodingDoesNotDependOnThePieces) {
  const std::string bytes(
      "\xFF\xFE"
      "a\0\r\0\n\0\x3D\xD8\x00\xDE\r\0",
      14);
  Decoder decoder("file");
  std::string text;
  for (const char byte : bytes) decoder.feed({&byte, 1}, text);
  decoder.feed({}, text);
  EXPECT_EQ(text, "\uFEFFa\n\U0001F600\n");
}

}  // namespace
}  // namespace histree
