"""Stands between the library and a user's functions, and catches the mistakes in them."""

import functools
import textwrap
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from typing import Any, TypeVar

from . import _commands, _core
from ._agents import KNOWABLE, Knowledge
from ._claims import Claim, Fold, Limit, Protocol, ViewAlgorithm, average, counting
from ._networks import Link, graph_of
from ._values import Output, Values, plain_output, shown, spelling_of
from ._views import GoesOn, View

Answer = TypeVar("Answer")
Told = tuple[int, int, int, int, bool]

_MOST_REMEMBERED = 200_000


def name_of(function: object, argument: str) -> str:
    """With parentheses, it is never the name of something built in."""
    return str(getattr(function, "__name__", type(function).__name__)).strip("<>") + f"({argument})"


def _problem_name(problem: Callable[..., Any]) -> str:
    if problem is counting or problem is average:
        return problem.__name__
    named = getattr(problem, "__name__", "").isidentifier()
    return name_of(problem, "inputs") if named else "the given function of the inputs"


@functools.cache
def knowledge(knows: tuple[str, ...], told: Told) -> Knowledge:
    facts = {name: fact for name, fact in zip(KNOWABLE, told, strict=False) if name in knows}
    return Knowledge(**facts, directed=told[-1])


def not_deterministic(role: str, answers: str) -> ValueError:
    return ValueError(
        f"{role}() is not deterministic: it gave {answers} for the same arguments. Let it depend on them "
        "alone, and not on chance, the time or a variable outside it."
    )


class _Asker:
    """Calls a user's functions. It asks some questions twice, and compares answers with earlier ones."""

    all_asked_twice = 500
    then_one_in = 17

    def __init__(self, name: str, functions: Mapping[str, Callable[..., Any]]) -> None:
        self.name = name
        self.functions = functions
        self.numbering = Values()
        self._asked = 0
        self._answers: dict[Hashable, Any] = {}

    def _shown(self, value: object, held: Iterable[int]) -> str:
        return shown(value, [self.numbering.forms[number] for number in held])

    def _ask(
        self,
        role: str,
        arguments: Callable[[], dict[str, object]],
        take: Callable[[Any], Answer],
        question: Hashable = None,
        held: Sequence[int] = (),
    ) -> Answer:
        """`question` stands for the arguments, if anything can, and `held` numbers the values in them."""
        function = self.functions[role]
        try:
            returned = function(*arguments().values())
            answer = earlier = take(returned)
            for number in held if self.numbering.fragile else ():
                self.numbering.require_unchanged(number)
            self._asked += 1
            key = (role, question)
            if key in self._answers:
                earlier = self._answers[key]
            elif self._asked <= self.all_asked_twice or self._asked % self.then_one_in == 0:
                earlier = take(function(*arguments().values()))
            if earlier != answer:
                raise not_deterministic(role, f"{self._shown(returned, held)} and also something else")
            if question is not None and len(self._answers) < _MOST_REMEMBERED:
                self._answers[key] = answer
            return answer
        except Exception as error:
            self._explain(error, role, arguments(), held)
            raise

    def _explain(
        self, error: Exception, role: str, arguments: Mapping[str, object], held: Sequence[int]
    ) -> None:
        lines = [f"{name} = {self._shown(value, held):.10000}" for name, value in arguments.items()]
        error.add_note(f"In {role}() of {self.name}, with\n" + textwrap.indent("\n".join(lines), "  "))


class Rules(_Asker):
    """A claim as claims.cpp reads and calls it. States are numbers, and outputs spellings."""

    def __init__(self, claim: Claim, name: str, model: Mapping[str, object]) -> None:
        super().__init__(name, claim.functions)
        problem = claim.functions["problem"]
        self.kind = next(
            kind.__name__ for kind in (ViewAlgorithm, Fold, Protocol, Limit) if isinstance(claim, kind)
        )
        self.problem = _problem_name(problem)
        self.terminating = claim.terminating
        self.knows = claim.knows
        self.bound = claim.bound
        self.model = _commands.words_of(model)
        #: For each spelling, the first output that had it.
        self.outputs: dict[str | None, Output] = {}
        self._right_answers: dict[tuple[int, ...], str] = {}
        # True equals 1, so both are spelled like the one that came first. The library spells the answers of
        # its own problems, as numbers.
        self._first_spellings: dict[str, str] = {"0": "0", "1": "1"} if problem in (counting, average) else {}

    def _spelling(self, output: Output) -> str | None:
        output = plain_output(output)
        spelling = spelling_of(output)
        if spelling in ("0", "1"):
            spelling = self._first_spellings.setdefault(
                spelling, str(output) if type(output) is bool else spelling
            )
        self.outputs.setdefault(spelling, output)
        return spelling

    def answer(self, listed: list[int]) -> str:
        inputs = tuple(listed)
        if inputs in self._right_answers:
            return self._right_answers[inputs]

        def ask(order: Sequence[int]) -> str | None:
            _core.keep_limits()  # one answer takes dozens of calls
            return self._ask("problem", lambda: {"inputs": tuple(order)}, self._spelling)

        answer = ask(inputs)
        if answer is None:
            raise TypeError(f"the problem of {self.name} gives None for {inputs}; it must give an answer")
        # A search tries each multiset of inputs in one order.
        for start in range(min(len(inputs), 12)):
            turned = inputs[start:] + inputs[:start]
            for order in (turned, turned[::-1], turned[::2] + turned[1::2]):
                if (other := ask(order)) != answer:
                    raise ValueError(
                        f"the problem of {self.name} must not depend on the order of the agents, who are "
                        f"anonymous, but it gives {answer} for {inputs} and {other} for {order}. "
                        "Sort the inputs first."
                    )
        self._right_answers[inputs] = answer
        return answer

    def output_on(self, levels: _core.OpenView, told: Told) -> str | None:
        view = View(levels, knowledge(self.knows, told))

        def take(output: Output) -> str | None:
            if view._goes_on:  # a bare `except` has caught it
                raise GoesOn
            return self._spelling(output)

        try:
            return self._ask("output", lambda: {"view": view}, take)
        except GoesOn:
            return None

    def start_fold(self, told: Told) -> int:
        return self._ask("start", lambda: {"knows": knowledge(self.knows, told)}, self.numbering.number, told)

    def read(self, state: int, level: _core.Level) -> int:
        arguments = {"state": self.numbering.values[state], "level": level}
        return self._ask("read", lambda: arguments, self.numbering.number, None, [state])

    def output(self, state: int) -> str | None:
        return self._ask(
            "output", lambda: {"state": self.numbering.values[state]}, self._spelling, state, [state]
        )


def truth(role: str, answer: object) -> bool:
    # A forgotten return or all() would otherwise pass for an answer.
    if answer not in (True, False):
        article = "an" if role[0] in "aeiou" else "a"
        raise TypeError(f"{article} {role} must return True or False, and not {answer!r:.200}")
    return bool(answer)


class ShapeRules(_Asker):
    """A predicate on graphs, for a shape or an adversary, as claims.cpp calls it."""

    def __init__(self, name: str, role: str, predicate: Callable[..., Any]) -> None:
        super().__init__(name, {role: predicate})
        self._role = role

    def accepts(self, links: list[Link], agents: int, directed: bool) -> bool:
        _commands.thread.in_command = True  # this may be one of the library's threads
        try:
            return self._ask(
                self._role,
                lambda: {"graph": graph_of(links, range(agents), directed)},
                functools.partial(truth, self._role),
            )
        except Exception as error:
            error.add_note(f"  on {agents} agents, with the links {[link[:2] for link in links]}")
            raise
