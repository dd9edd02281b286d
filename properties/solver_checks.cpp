// What the suites ask of Z3: second opinions, and the limits in models that the pair game does not cover.
#include "verify/claim.hpp"

namespace histree {
namespace {

const Register<SuiteLines> solver_lines({
    .quick = {"stabilizing-counting average-consensus norris static-refinement --engine smt --n 3..4",
              "terminating-counting --engine smt --n 2..6",
              "faulty-short-wait faulty-light-node faulty-sibling-guesses --engine smt --n 4",
              "counting-stabilization-limit counting-termination-limit --engine smt --n 2..3",
              "average-stabilization-limit --engine smt --n 2..3",
              "counting-termination-limit --graphs simple --n 2..3",
              "counting-termination-limit --graphs simple --ports --observer leader --n 2..3",
              "counting-termination-limit --graphs simple --awareness none --n 3"},
    .nightly = {"stabilizing-counting average-consensus static-refinement --engine smt --n 2..6",
                "norris --engine smt --n 3..5",
                "terminating-counting --engine smt --n 2..12",
                "terminating-counting --engine smt --graphs multi --n 2..30",
                "counting-stabilization-limit counting-termination-limit --engine smt --n 2..4",
                "average-stabilization-limit --engine smt --n 2..4",
                "counting-stabilization-limit --graphs simple --n 2..6",
                "counting-stabilization-limit --graphs simple --directed --n 2..4",
                "counting-stabilization-limit --graphs simple --ports --n 2..4",
                "average-stabilization-limit --graphs simple --n 2..5",
                "counting-termination-limit --graphs simple --n 2..6",
                "counting-termination-limit --graphs simple --observer leader --n 2..4",
                "counting-termination-limit --graphs simple --leaders 2 --n 2..4",
                "counting-termination-limit --graphs multi:1 --n 2..5",
                "counting-termination-limit --graphs multi:2 --n 2..4",
                "counting-termination-limit --graphs simple --awareness none --n 2..4",
                "counting-termination-limit --graphs simple --directed --n 2..5",
                "counting-termination-limit --graphs simple --awareness early --n 2..5",
                "counting-termination-limit --graphs simple --ports --n 2..5",
                "counting-termination-limit --graphs simple --ports --observer leader --n 2..5",
                "counting-termination-limit --directed --n 2..4",
                "counting-termination-limit --ports --observer leader --n 2..4"},
});

}  // namespace
}  // namespace histree
