"""What a user writes: three kinds of algorithm, and the limit of a problem."""

import inspect
import sys
from collections.abc import Callable, Hashable, Iterable, Mapping
from fractions import Fraction
from typing import Any, Unpack

from ._agents import KNOWABLE, Agent, AgentState, Knowledge
from ._core import Level
from ._options import ModelOptions
from ._values import Output
from ._views import View

Problem = Callable[[tuple[int, ...]], Output]
Predicate = Callable[[tuple[AgentState, ...]], bool]

#: The options of the model that may be a function.
PREDICATES_ON_GRAPHS = ("shape", "adversary")

#: While a script is loaded, the claims that are made.
made: list[list["Claim"]] = []


class LimitOptions(ModelOptions, total=False):
    """The keywords of every Claim."""

    name: str | None
    bound: str | int | None


class AlgorithmOptions(LimitOptions, total=False):
    """The keywords of a ViewAlgorithm, a Fold and a Protocol."""

    problem: Problem
    terminating: bool
    knows: Iterable[str]


def counting(inputs: tuple[int, ...]) -> int:
    """The problem of Counting: the number of agents."""
    return len(inputs)


def average(inputs: tuple[int, ...]) -> Fraction:
    """The problem of Average Consensus: the mean input."""
    return Fraction(sum(inputs), len(inputs))


def _running_module() -> str:
    frame = inspect.currentframe()
    while frame is not None and frame.f_code.co_name != "<module>":
        frame = frame.f_back
    return str(frame.f_globals.get("__name__")) if frame else ""


class Claim:
    """What the algorithms and Limit have in common. All take these keywords, and Limit has no `knows`.

    problem:      counting, average, or a function of the tuple of inputs that ignores their order
    terminating:  whether any wrong output refutes it; else outputs may be wrong for a while
    knows:        what the agents are told, among "n", "leaders", "tau" and "diameter"
    name:         by default that of its global variable
    bound:        a formula for the latest settling time, such as "2n-2"
    model:        the model options of check(), such as leaders=0, as this claim's defaults
    """

    def __init__(
        self,
        functions: dict[str, Callable[..., Any]],
        /,
        *,
        problem: Problem = counting,
        terminating: bool = False,
        knows: Iterable[str] = (),
        name: str | None = None,
        bound: str | int | None = None,
        **model: Unpack[ModelOptions],
    ) -> None:
        self.functions = {**functions, "problem": problem}
        for role, function in self.functions.items():
            if not callable(function):
                raise TypeError(f"{role}: expected a function, found {function!r}")
        if not isinstance(terminating, bool):
            raise TypeError(f"terminating: expected True or False, found {terminating!r}")
        self.knows = (knows,) if isinstance(knows, str) else tuple(knows)
        if any(fact not in KNOWABLE for fact in self.knows):
            raise ValueError(f"knows: expected some of {KNOWABLE}, found {knows!r}")
        if not isinstance(name, str | None):
            raise TypeError(f"name: expected a string, found {name!r}")
        if name is not None and (not name.strip() or not name.isprintable() or name.endswith(".py")):
            raise ValueError(f"name: expected one line of text that does not end in .py, found {name!r}")
        if isinstance(bound, bool) or not isinstance(bound, str | int | None):
            raise TypeError(f"bound: expected a formula such as '2n-2', found {bound!r}")
        if strangers := model.keys() - ModelOptions.__annotations__.keys():
            raise TypeError(f"{type(self).__name__} takes no {min(strangers)}=; see help(histree.Claim)")
        self.terminating = terminating
        self.bound = "" if bound is None else str(bound)
        self.model: dict[str, object] = dict(model)
        self._name = name
        self._module = _running_module()
        if made:
            made[-1].append(self)

    @property
    def name(self) -> str:
        """What results and witnesses call this claim."""
        variables = getattr(sys.modules.get(self._module), "__dict__", {})
        own = (name for name, value in list(variables.items()) if value is self and not name.startswith("_"))
        return self._name or next(own, type(self).__name__.lower())

    def __repr__(self) -> str:
        return f"<histree.{type(self).__name__} {self.name}>"


class ViewAlgorithm(Claim):
    """An algorithm as a function of an agent's View. Claim lists the keywords.

    output(view) gives an int, a bool, a Fraction, a str, or None for silence.
    """

    def __init__(self, output: Callable[[View], Output], **keywords: Unpack[AlgorithmOptions]) -> None:
        super().__init__({"output": output}, **keywords)


class Fold(Claim):
    """An algorithm that reads its view level by level, from L0 down. Claim lists the keywords.

    start(knows) and read(state, level) give a state, which is an immutable, hashable value. output(state) is
    the agent's output if its view ends there. A check covers all times if the states run out.
    """

    def __init__(
        self,
        start: Callable[[Knowledge], Hashable],
        read: Callable[[Any, Level], Hashable],
        output: Callable[[Any], Output],
        **keywords: Unpack[AlgorithmOptions],
    ) -> None:
        super().__init__({"start": start, "read": read, "output": output}, **keywords)


def _parameters(function: Callable[..., Any]) -> Iterable[inspect.Parameter]:
    """Those of a decorator's wrapper, unless that just passes its arguments on."""
    if inspect.isfunction(function) and not function.__code__.co_flags & inspect.CO_VARARGS:
        return inspect.signature(function, follow_wrapped=False).parameters.values()
    return inspect.signature(function).parameters.values()


def _takes_one_more(function: Callable[..., Any], usual: int) -> bool:
    """Whether it has one more positional parameter without a default."""
    try:
        parameters = _parameters(function)
    except (TypeError, ValueError):  # some built-in functions do not say
        return False
    positional = (p for p in parameters if p.kind in (p.POSITIONAL_ONLY, p.POSITIONAL_OR_KEYWORD))
    return sum(p.default is p.empty for p in positional) == usual + 1


class Protocol(Claim):
    """A message-passing protocol. Claim lists the other keywords.

    start(agent) gives a state. In each step every active agent sends send(state) on all its links, unless
    that is NOTHING. It then moves to receive(state, inbox), where inbox is a Counter of messages, in an order
    that depends on them alone. output(state) is its output. These three get the Agent too, if they have one
    more parameter without a default. States and messages are immutable, hashable values. A check covers all
    times if the states run out.

    starts:     in place of start, starts(agent) lists states, and the adversary picks any for each agent
    goal:       in place of problem, goal(agents) is true from the settling time on
    invariant:  invariant(agents) is true at all times
    measures:   functions of a state, by name; a result has the greatest value of each

    Each of the agents has state, output, input, leader and knows. Their order must not matter.
    """

    def __init__(
        self,
        start: Callable[[Agent], Hashable] | None = None,
        send: Callable[..., Hashable] | None = None,
        receive: Callable[..., Hashable] | None = None,
        output: Callable[..., Output] | None = None,
        *,
        starts: Callable[[Agent], Iterable[Hashable]] | None = None,
        goal: Predicate | None = None,
        invariant: Predicate | None = None,
        measures: Mapping[str, Callable[..., int | Fraction]] | None = None,
        **keywords: Unpack[AlgorithmOptions],
    ) -> None:
        if (start is None) == (starts is None):
            raise TypeError("a Protocol takes either start= or starts=")
        if goal is not None and "problem" in keywords:
            raise TypeError("a goal takes the place of the problem; leave out goal= or problem=")
        #: With an invariant and nothing to output, there is no problem either.
        self.has_problem = goal is None and (output is not None or invariant is None or "problem" in keywords)
        if keywords.get("terminating") is True and not self.has_problem:
            raise TypeError(
                "terminating= is about the outputs for a problem; say with invariant= what must never happen"
            )
        self.measures = _checked_measures({} if measures is None else measures)
        optional = {"start": start, "starts": starts, "goal": goal, "invariant": invariant}
        functions: dict[str, Any] = {role: given for role, given in optional.items() if given is not None}
        functions |= {"send": send, "receive": receive}
        if output is not None or self.has_problem:
            functions["output"] = output
        functions |= {self.role_of_measure(name): measure for name, measure in self.measures.items()}
        super().__init__(functions, **keywords)
        self.taking_agent = {
            role
            for role, function in functions.items()
            if role not in optional and _takes_one_more(function, 2 if role == "receive" else 1)
        }

    @staticmethod
    def role_of_measure(name: str) -> str:
        """What `functions` and messages call it."""
        return f"measures[{name!r}]"


def _checked_measures(measures: object) -> dict[str, Any]:
    if not isinstance(measures, Mapping):
        raise TypeError(f'measures: expected functions by name, as in {{"bits": f}}, found {measures!r}')
    for name in measures:
        if not isinstance(name, str) or not name.strip() or not name.isprintable():
            raise ValueError(f"measures: expected one line of text as a name, found {name!r}")
    return dict(sorted(measures.items()))


class Limit(Claim):
    """The best time of any algorithm for the problem. Claim lists the keywords.

    The witness is two networks with different answers, in which an agent has the same view.
    """

    def __init__(self, problem: Problem, terminating: bool = False, **keywords: Unpack[LimitOptions]) -> None:
        if "knows" in keywords:
            raise TypeError("a Limit takes no knows=; its agents know the model, and not n")
        super().__init__({}, problem=problem, terminating=terminating, **keywords)
