#include <gmock/gmock.h>

#include "harness/harness.hpp"
#include "network/formats.hpp"
#include "support/error.hpp"

namespace histree {
namespace {

using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

Network edges(const std::string& bytes, const EdgeLayout& layout = {}) {
  return parse_network(decode_text("file", bytes), layout);
}

const Network two_steps{.labels = std::vector<Label>(3), .steps = {{{0, 1}, {1, 2}}, {{0, 2}, {1, 2}}}};

TEST(EdgeLists, AHeaderSaysWhatTheColumnsAre) {
  for (const char* file : {
           "source,target,time\n0,1,1\n1,2,1\n0,2,2\n1,2,2\n",
           "T\tI\tJ\n40\t2\t1\n20\t0\t1\n20\t1\t2\n40\t0\t2",
           "2024 contacts\n;;\nFrom ID;To ID;Time (s)\n1;2;0,5\n2;3;0,5\n1;3;1,5\n2;3;1,50\n;;\n",
           ",u,v,t,note\n0,0.0,1.0,1,\n1,1.0,2.0,1,\"a, b\"\n2,0.0,2.0,2e0\n3,1.0,2.0,2\n",
           "% made by hand\n# second try\nu   v t\n0 1\t1 # first\n1  2 1\n\n0 2 2\n1 2 2\n1 2 2\n2 1 2\n",
           "u | v | t\nRoom #1 | a#b | -1\na#b | a#c | -1\nRoom #1 | a#c | 0\na#b | a#c | 0\n",
           "u,\tv,\tt\n0,\t1,\t1\n1,\t2,\t1\n0,\t2,\t2\n1,\t2,\t2\n",
           "\"src\",\"dst\",\"date\"\n\"Lee, Ann\",Bo,2024-02-29\nBo,\"C \"\"y\"\"\",2024/02/29\n"
           "\"Lee, Ann\",\"C \"\"y\"\"\",2024-03-01T01:00:00+01:00\nBo,\"C \"\"y\"\"\",2024-03-01 00:00\n",
           "time u v\n2024-03-01 09:59:59.5 x y\n2024-03-01 09:59:59.5 y z\n2024-03-01 10:00 x z\n"
           "2024-03-01T10:00:00Z y z\n",
       }) {
    EXPECT_EQ(edges(file), two_steps) << file;
  }
}

TEST(EdgeLists, WithoutAHeaderTheUserDoes) {
  EXPECT_EQ(edges("0 1 1\n1 2 1\n0 2 2\n1 2 2\n", {"u,v,t"}), two_steps);
  EXPECT_EQ(edges("My data\n20,a,b,x\n20,b,c,x\n40,a,c,y\n40,b,c,y\n", {"t,u,v"}), two_steps);
  EXPECT_EQ(edges("a,b,day\n0,1,1\n1,2,1\n0,2,2\n1,2,2\n", {"u,v,t"}), two_steps);
  EXPECT_EQ(edges("0 1\n1 2\n").steps, std::vector<Step>{two_steps.steps[0]});
  EXPECT_EQ(edges("u v 1\nv u 1\n", {.columns = "u,v,t", .directed = true}).step(1), (Step{{0, 1}, {1, 0}}));
  EXPECT_EQ(edges("0 1 x 2\n1 0 x 3\n", {"u,v,_,m"}).step(1), (Step{{0, 1, 5}}));
}

TEST(EdgeLists, BinsAreExactAndKeepGaps) {
  const std::string file = "u,v,t\n0,1,0.1\n1,2,0.19\n0,2,0.3\n";
  EXPECT_EQ(edges(file, {.bin = "0.1"}).steps, (std::vector<Step>{{{0, 1}, {1, 2}}, {}, {{0, 2}}}));
  EXPECT_EQ(edges(file).steps.size(), 3);
  EXPECT_EQ(edges("u,v,t\n0,1,2024-02-28\n0,1,2024-03-01\n", {.bin = "86400"}).steps.size(), 3);
}

TEST(EdgeLists, NothingIsGuessed) {
  std::string crowd = "u,v\n";
  std::string ages = "u,v,t\n";
  for (int i = 0; i <= 100'000; ++i) {
    if (i < 5000) crowd += "hub," + std::to_string(i) + '\n';
    ages += "0,1," + std::to_string(i) + '\n';
  }
  for (const auto& [file, layout, message] : std::vector<std::tuple<std::string, EdgeLayout, std::string>>{
           {"0 1 1\n1 2 1\n", {}, "--columns u,v,t"},
           {"0,1,1\n", {}, "--columns u,v,t"},
           {"u,v,day\n0,1,1\n", {}, "file:1: no column is called time"},
           {"u,v,date,time\n0,1,1,1\n", {}, "file:1: two columns"},
           {"u,v,t\n0,1,01/02/2024\n", {}, "file:2: the time: expected a number, or a date"},
           {"u;v;t\n0;1;1,000\n", {}, "file:2: the time"},
           {"u,v,t\n0,1,2023-02-29\n", {}, "file:2: the time"},
           {"u,v,t\n0,,1\n0,1,1\n", {}, "file:2: column 2, which is v, is empty"},
           {"u v t\nAnn Lee Bo 1\nBo Cy 1\n", {}, "file:2: 4 columns after 3"},
           {"0 1 l\n1 2 1\n", {"u,v,t"}, "file:1: the time"},
           {"u,v,m\n0,1,0.5\n", {}, "file:2: the multiplicity"},
           {"u,v,m\n0,1,600000000\n1,0,600000000\n", {}, "add up past the limit"},
           {"u,v,t\n#REF!,1,1\n0,1,1\n", {}, "file:2: the cell holds a spreadsheet's error"},
           {"u,v,t\n", {}, "has no link"},
           {"0 1 1\n", {"u,t"}, "--columns: expected"},
           {"0 1 1\n", {"u,v,z"}, "--columns: expected"},
           {"u,v,t\n0,1,1\n", {.bin = "0"}, "--bin: expected"},
           {"DQc\n", {.bin = "1"}, "--bin is for edge lists"},
           {"u,v,t\n0,1,0\n0,1,1e30\n", {.bin = "1"}, "take a larger --bin"},
           {crowd, {}, "file:5001: more than the limit of 5000 agents"},
           {ages, {}, "file:100002: more than the limit of 100000 steps"}}) {
    const auto read = [text = file, options = layout] { edges(text, options); };
    EXPECT_THAT(read, ThrowsMessage<InputError>(HasSubstr(message))) << file.substr(0, 80);
  }
}

TEST(EdgeLists, WhatIsChangedIsNoted) {
  const auto notes = [](const std::string& file) {
    return testing::run_histree("convert - --to json", file).err;
  };
  EXPECT_EQ(notes("u,v,t\n0,1,1\n1,2,2\n"), "");
  EXPECT_THAT(notes("u,v\n10,9\n"), HasSubstr("9 is 0, 10 is 1"));
  EXPECT_THAT(notes("u,v\n0,1\n1,0\n"), HasSubstr("1 row(s) repeat a link"));
  EXPECT_THAT(notes("u,v,t\n0,1,1\n0,1,2\n0,1,4\n"), HasSubstr("unevenly spaced"));
  EXPECT_THAT(notes("u,v,t,weight\n0,1,1,3\n"), HasSubstr("the others left out"));
  EXPECT_THAT(notes("Graph 1: Ch\nC~\n"), HasSubstr("standard input:1: this line is taken for a title"));
}

TEST(EdgeLists, RunReadsThemWithTheModelsDirection) {
  const std::string cycle = "u,v\n0,1\n1,2\n2,0\n";
  const std::string line = "run - --algorithm fast-terminating-counting --leader 0 --json";
  EXPECT_THAT(testing::run_histree(line, cycle).out, HasSubstr(R"("levels": [2,2,)"));
  EXPECT_THAT(testing::run_histree(line + " --directed", cycle).out, HasSubstr(R"("levels": [2,3,)"));
}

TEST(ForeignFormats, AreNamedWithTheWayIn) {
  for (const auto& [file, message] : std::vector<std::pair<std::string, std::string>>{
           {"<?xml version=\"1.0\"?>\n<graphml xmlns=\"x\">\n<node id=\"1\"/>\n", "networkx.read_graphml"},
           {"<gexf version=\"1.2\">\n</gexf>\n", "networkx.read_gexf"},
           {"// two agents\nstrict digraph G {\n  a -> b;\n}\n", "Graphviz DOT"},
           {"graph [\n  node [\n    id 0\n  ]\n]\n", "networkx.read_gml"},
           {R"({"nodes": [{"id": 0}], "edges": []})", "networkx.node_link_graph"},
           {"*Vertices 2\n1 \"a\"\n2 \"b\"\n*Edges\n1 2 1\n", "Pajek"},
           {"%%MatrixMarket matrix coordinate pattern symmetric\n2 2 1\n2 1\n", "Matrix Market"},
           {"\x1F\x8B\x08\x08", "zcat"},
           {"PK\x03\x04", "save the sheet as CSV"}}) {
    for (const char* command : {"convert - --to json", "run - --algorithm average-consensus"})
      EXPECT_THAT(testing::run_histree(command, file).err, HasSubstr(message)) << file;
  }
}

}  // namespace
}  // namespace histree
