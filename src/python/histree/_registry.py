"""Makes a user's claims and predicates on graphs known to the library's commands."""

from collections.abc import Callable, Iterable, Mapping
from contextlib import ExitStack
from typing import Any

from . import _core
from ._claims import PREDICATES_ON_GRAPHS, Claim, Protocol
from ._protocol_rules import ProtocolRules
from ._rules import Rules, ShapeRules, name_of


class Registry(ExitStack):
    """What it adds stays known until it is closed."""

    def __init__(self) -> None:
        super().__init__()
        self._shapes: dict[str, Callable[..., Any]] = {}

    def add_shape(self, options: Mapping[str, object]) -> dict[str, object]:
        """The same options, with a name in place of each predicate."""
        named = dict(options)
        for role in PREDICATES_ON_GRAPHS:
            if callable(predicate := options.get(role)):
                named[role] = self._name_of_shape(role, predicate)
        return named

    def _name_of_shape(self, role: str, predicate: Callable[..., Any]) -> str:
        name = name_of(predicate, "step")
        while self._shapes.get(name, predicate) is not predicate:
            name += "'"
        if name not in self._shapes:
            rules = ShapeRules(name, role, predicate)
            _core.add_shape(rules)
            self.callback(lambda _kept_alive: _core.drop_shape(), rules)
            self._shapes[name] = predicate
        return name

    def add_claim(self, claim: Claim, name: str, fingerprint: str, overridden: Iterable[str] = ()) -> Rules:
        model = {option: value for option, value in claim.model.items() if option not in overridden}
        plain = self.add_shape(model)
        rules = (
            ProtocolRules(claim, name, plain) if isinstance(claim, Protocol) else Rules(claim, name, plain)
        )
        _core.add_claim(rules, fingerprint)
        self.callback(lambda _kept_alive: _core.drop_claim(), rules)
        return rules
