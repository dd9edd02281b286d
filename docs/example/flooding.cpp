// A protocol, a class of networks and a limit of one's own. None of them promises anything.
#include <algorithm>
#include <histree.hpp>

namespace {

using namespace histree;

const Problem maximum = {"the greatest input", [](const std::vector<Label>& labels) {
                           return Value(std::ranges::max(labels, {}, &Label::input).input);
                         }};
const Model bits = {.leaders = 0, .inputs = 2};

const MessagePassing<Input, Input> flooding = {
    .problem = maximum,
    .start = [](const Label& label, const Knowledge&) { return label.input; },
    .send = [](Input best) { return best; },
    .receive =
        [](Input best, const std::map<Input, Count>& inbox) {
          return inbox.empty() ? best : std::max(best, inbox.rbegin()->first);
        },
    .output = [](Input best) { return Value(best); }};

const Register<Claim> flood(
    {.name = "flooding", .subject = settling_of(flooding), .model = bits, .bound = "n-1"});
const Register<Claim> limit({.name = "maximum-limit", .subject = limit_of(maximum, false), .model = bits});

const Register<StepShape> dense({"dense", [](const Step& links, int n, bool /*directed*/) {
                                   return std::ssize(links) >= n;
                                 }});

}  // namespace
