// The lines of the built-in suites that belong to an engine, and to no one claim.
#include "verify/claim.hpp"

namespace histree {
namespace {

// The random engine's lines in the suites. At the small sizes they meet the complete engines, which they
// must never beat; at the large ones they are all there is.
const Register<SuiteLines> hunt_lines({
    .quick = {"stabilizing-counting average-consensus terminating-counting --n 4 --engine random --cases 300",
              "counting-termination-limit norris --n 5 --engine random --cases 300",
              "stabilizing-counting --n 12 --engine random --cases 500"},
    .nightly =
        {"stabilizing-counting average-consensus --n 5..12 --engine random --cases 2000",
         "stabilizing-counting --n 20 --engine random --cases 2000",
         "terminating-counting --n 5..8 --engine random --cases 4000",
         "terminating-counting --n 8 --graphs multi:2 --engine random --cases 10000",
         "terminating-counting --n 12 --graphs multi --engine random --cases 5000",
         "counting-stabilization-limit counting-termination-limit --n 6..8 --engine random --cases 4000",
         "norris static-refinement --n 8..9 --engine random --cases 10000"},
});

// What the suites ask of Z3: second opinions, and the limits in models that the pair game does not cover.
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
