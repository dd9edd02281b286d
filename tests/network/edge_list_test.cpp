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
  for (int i = 0; i <= 1'000'000; ++i) {
    if (i < 5000) crowd += "hub," + std::to_string(i) + '\n';
    ages += "0,1," + std::to_string(i) + '\n';
  }
  for (const auto& [file, layout, message] : std::vector<std::tuple<std::string, EdgeLayout, std::string>>{
           {"0 1 1\n1 2 1\n", {}, "--columns u,v,t"},
           {"0,1,1\n", {}, "--columns u,v,t"},
           {"Log\ntime,a,b\n1,Ann,Bo\n", {}, "file:2: this header names the time"},
           {"who,date,whom\nAnn,1,Bo\n", {}, "add --columns u,t,v"},
           {"u,v,day\n0,1,1\n", {}, "file:1: no column is called time"},
           {"u,v,date,time\n0,1,1,1\n", {}, "file:1: two columns"},
           {"u,v,t\n0,1,01/02/2024\n", {}, "file:2: the time '01/02/2024' may be day/month/year"},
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
           {ages, {}, "file:1000002: more than the limit of 1000000 steps"}}) {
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

/// What `convert` says on standard error.
std::string notes_on(const std::string& file, const std::string& options = "") {
  return testing::run_histree("convert - --to json " + options, file).err;
}

const Network path_of_three{.labels = std::vector<Label>(3), .steps = {{{0, 1}, {1, 2}}}};

TEST(EdgeLists, AHeaderThatWeDoNotKnowIsNoLink) {
  for (const char* file : {"payer,payee\n5,6\n6,7\n", "Calls, March\npayer,payee\n5,6\n6,7\n",
                           "Calls, March\nsource,target\nx,y\ny,z\n", "payer,payee,sum\nx,y,3\ny,z,4.5\n",
                           "u,v\nx,y\nu,v\ny,z\n"}) {
    EXPECT_EQ(edges(file, {"u,v"}), path_of_three) << file;
  }
  for (const char* file :
       {"2024 calls\nat our desk\nu v t\n0 1 1\n1 2 1\n", "2024 calls\nat our desk\n0 1\n1 2\n"})
    EXPECT_EQ(edges(file), path_of_three) << file;
  EXPECT_EQ(edges("a b calls\nx y 2\n", {"u,v,m"}).step(1), (Step{{0, 1, 2}}));
  EXPECT_THAT(notes_on("payer,payee\n5,6\n", "--columns u,v"),
              HasSubstr(":1: this line is taken for a title"));
  // A name that comes again is an agent's.
  EXPECT_EQ(edges("hub,x\nhub,1\n", {"u,v"}).size(), 3);
  EXPECT_EQ(edges("t,u\nu,v\n", {"u,v"}), path_of_three);
  // Where nothing tells, the user is asked to look.
  EXPECT_THAT(notes_on("payer,payee\nx,y\ny,z\n", "--columns u,v"),
              HasSubstr(":1: this line is read as a link"));
}

TEST(EdgeLists, AHeaderMayBeAComment) {
  for (const char* file :
       {"# u, v, time\n0,1,5\n1,2,5\n0,2,6\n1,2,6\n", "#t u v\n5,0,1\n5,1,2\n6,0,2\n6,1,2\n",
        "# From me to you\n# FromNodeId\tToNodeId\tTime\n# by hand\nx\ty\t5\ny\tz\t5\nx\tz\t6\ny\tz\t6\n",
        "My calls\n%% columns: i j t\nx y 5\ny z 5\nx z 6\ny z 6\n",
        "# t,u,v\nu,v,t\n0,1,5\n1,2,5\n0,2,6\n1,2,6\n"}) {
    EXPECT_EQ(edges(file), two_steps) << file;
  }
  EXPECT_EQ(edges("# source target\nx y\ny z\n"), path_of_three);
  EXPECT_EQ(edges("# links from here to there\n0 1\n1 2\n"), path_of_three);
  EXPECT_EQ(edges("# t,u,v\n0,1,5\n1,2,5\n", {"u,v,t"}), path_of_three);
}

TEST(EdgeLists, AQuotedCellMayRunOverSeveralLines) {
  for (const char* note :
       {"\"first\np,q,9, second\"", "\"a\n\n# b \"\"c\"\"\n#REF!\n\"", "\"a\np;q;9\np;q;9\np;q;9\""}) {
    const std::string file = std::string("u,v,t,note\nx,y,1,") + note + "\ny,z,1," + note + '\n';
    EXPECT_EQ(edges(file), path_of_three) << file;
  }
  EXPECT_THAT(notes_on("u,v,t,note\nx,y,1,\"a\nb\"\ny,z,soon\n"), HasSubstr(":4: the time"));
  for (const char* file : {"u,v,t,note\nx,y,1,\"a\ny,z,2,b\n", "u,v,t,note\nx,y,1,\"a\ny,z,2,\"b\"\n"})
    EXPECT_THAT(notes_on(file), HasSubstr(":2: a cell starts with a quote that is not closed")) << file;
  EXPECT_THAT(notes_on("u,v,t\n\"x,y,1\ny\",z,2\n"),
              HasSubstr(":2: column 1, which is u, runs over several"));
}

TEST(EdgeLists, ANameMayStartLikeAComment) {
  for (const char* file : {"u\tv\tt\nx\t#dev\t1\n#dev\ty\t1\n", "u v t\nx #dev 1 #first\n#dev y 1\n",
                           "u,v,t\nx,%dev,1 #first\n%dev,y,1\n", "u,v\nx,Room #b\nRoom #b,y\n",
                           "u,v,t\n\"#a\",x,1\nx,y,1\n", "0 1 #first\n1 2\n", "u,v\nx,\"y\" #first\ny,z\n"}) {
    EXPECT_EQ(edges(file), path_of_three) << file;
  }
  EXPECT_EQ(edges("u,v\n#dev,x\ny,#dev\n").step(1), (Step{{0, 1}, {0, 2}}));
  for (const char* comment : {"#dev,y,1", "# x,y,2", "%dev,y,1"}) {
    const std::string file = std::string("u,v,t\nx,y,1\n") + comment + "\ny,z,1\n";
    EXPECT_EQ(edges(file), path_of_three) << file;
    EXPECT_THAT(notes_on(file), HasSubstr(":3: this line has the shape of a link")) << file;
  }
  EXPECT_EQ(notes_on("u,v,t\n0,1,1\n# slow, wet, cold\n1,2,1\n"), "");
  EXPECT_THAT(notes_on("u\tv\tt\nx\t#N/A\t1\n"), HasSubstr(":2: the cell holds a spreadsheet's error"));
}

TEST(EdgeLists, NamesThatLookAlikeAreNoted) {
  EXPECT_EQ(edges("u,v\n1,02\n2,3\n"), path_of_three);
  EXPECT_THAT(notes_on("u,v\n1,02\n2,3\n"), HasSubstr("are one agent: 02 = 2"));
  EXPECT_THAT(notes_on("u,v\nx,Eve\neve,y\n"), HasSubstr("'Eve' and 'eve' are two agents"));
  EXPECT_THAT(notes_on("u,v\nx,Eve\nEve.,y\n"), HasSubstr("'Eve' and 'Eve.' are two agents"));
  EXPECT_THAT(notes_on("u,v\nx,Eve #late\nEve,y\n"), HasSubstr("'Eve' and 'Eve #late' are two agents"));
  EXPECT_THAT(notes_on("u,v\nRoom #1,Room #2\n"), ::testing::Not(HasSubstr("two agents")));
}

/// The hours between two times of a log.
std::size_t hours_between(const std::string& first, const std::string& second,
                          const std::string& time = "t") {
  const std::string file = "When;Who;Whom\n" + first + ";x;y\n" + second + ";y;z\n";
  return edges(file, {time + ",u,v", "3600"}).steps.size() - 1;
}

TEST(EdgeLists, DatesAreReadIfTheirOrderIsCertain) {
  EXPECT_EQ(hours_between("31/01/2024 9:00", "01/02/2024 10:00"), 25);
  EXPECT_EQ(hours_between("1/31/2024 12:00 AM", "2/1/2024 1:00:00 PM"), 37);
  EXPECT_EQ(hours_between("01.03.2024", "28.02.2024"), 48);
  EXPECT_EQ(hours_between("02-02-2024 08:00", "2024-02-02 12:00:00 +01:00"), 3);
  EXPECT_EQ(hours_between("1-Feb-2024", "February 2, 2024 06:00 UTC"), 30);
  EXPECT_EQ(hours_between("01/02/2024", "02/02/2024", "dmy"), 24);
  EXPECT_EQ(hours_between("1/2/24", "2/2/24", "mdy"), 31 * 24);
  EXPECT_EQ(edges("t u v\n1/13/2024 1:00 PM x z\n1/13/2024 9:00 AM x y\n").step(1), (Step{{0, 2}}));
  EXPECT_THAT(notes_on("u,v,t\n0,1,01/02/2024\n0,1,13/02/2024\n"),
              HasSubstr("read with the day first, as '13/02/2024' in line 3 must be"));
}

TEST(EdgeLists, OtherTimesAreRefusedWithTheirLine) {
  for (const auto& [first, second, time, message] : std::vector<std::array<std::string, 4>>{
           {"01/02/2024", "02/02/2024", "t", "file:2: the time '01/02/2024' may be day/month/year or month"},
           {"13/01/2024", "01/14/2024", "t",
            "file:3: the time '01/14/2024' has day and month in another order"},
           {"13/01/24", "14/01/24", "t", "file:2: the time '13/01/24' does not show which part is the year"},
           {"13/01/2024", "14/01/2024", "mdy",
            "file:2: the time '13/01/2024' is no date with the month first"},
           {"2024-05-06", "45419", "t", "file:3: the time '45419' is a number, but line 2 has the date"},
           {"45419", "2024-05-06", "t", "file:3: the time '2024-05-06' is a date, but line 2 has the number"},
           {"31/02/2024", "2024-05-06", "t", "file:2: the time: expected a number, or a date such as"},
           {"09:30", "09:31", "t", "file:2: the time: expected"},
           {"Monday", "Tuesday", "t", "file:2: the time: expected"}}) {
    const auto read = [a = first, b = second, column = time] { hours_between(a, b, column); };
    EXPECT_THAT(read, ThrowsMessage<InputError>(HasSubstr(message))) << first;
  }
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
