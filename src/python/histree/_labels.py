"""Leaders and inputs, from the attributes of networkx graphs or from the forms in which users hold them."""

from __future__ import annotations

import numbers
import operator
from collections.abc import Hashable, Iterable, Mapping, Sequence, Set
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    import networkx

_WORDS = {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False, "": False}


def marked_leaders(graphs: Sequence[networkx.Graph[Any]]) -> list[Hashable]:
    """The nodes whose attribute "leader" is true."""
    leads: dict[Hashable, bool] = {}
    for step, graph in enumerate(graphs, 1):
        for node, value in _attribute(graph, "leader").items():
            flag = _flag(value, node)
            if leads.setdefault(node, flag) != flag:
                raise ValueError(f"leaders never change, but node {node!r} does in graph {step}")
    return [node for node, flag in leads.items() if flag]


def given_leaders(leaders: Any, nodes: Sequence[Hashable]) -> list[Hashable]:
    known = set(nodes)
    if _is_one_node(leaders, known):
        leaders = [leaders]
    if _holds_flags(leaders, known):
        flags = _by_node(leaders, nodes, "leaders")
        _require_nodes(flags, known, "leaders")
        return [node for node, value in flags.items() if not _is_missing(value) and _flag(value, node)]
    listed = list(leaders)
    # True and False would otherwise pass for the nodes 1 and 0.
    if listed and all(map(_is_boolean, listed)):
        if len(listed) != len(nodes):
            raise ValueError("leaders: expected nodes, or True or False for each agent")
        return [node for node, flag in zip(nodes, listed, strict=True) if flag]
    _require_nodes(listed, known, "leaders")
    return listed


def marked_inputs(graphs: Sequence[networkx.Graph[Any]], nodes: Sequence[Hashable]) -> list[list[int]]:
    """Each agent's attribute "input", graph by graph, up to the last graph that changes one."""
    given = [
        {node: _whole(value, node) for node, value in _attribute(graph, "input").items()} for graph in graphs
    ]
    # A node has its first input from the start.
    current = dict.fromkeys(nodes, 0)
    for inputs in reversed(given):
        current.update(inputs)
    rows = []
    for inputs in given:
        current.update(inputs)
        rows.append(list(current.values()))
    while len(rows) > 1 and rows[-1] == rows[-2]:
        rows.pop()
    return rows


def given_inputs(inputs: Any, nodes: Sequence[Hashable]) -> list[int]:
    if isinstance(inputs, Set):
        raise TypeError("inputs: a set has no order; give a list, or a mapping from the nodes")
    if not hasattr(inputs, "keys"):
        return [_whole(value, agent, "agent") for agent, value in enumerate(inputs)]
    by_node = _by_node(inputs, nodes, "inputs")
    _require_nodes(by_node, set(nodes), "inputs")
    if lacking := [node for node in nodes if node not in by_node]:
        raise ValueError(f"inputs: expected one for each node, and there is none for {lacking[0]!r}")
    return [_whole(by_node[node], node) for node in nodes]


def _attribute(graph: networkx.Graph[Any], name: str) -> dict[Hashable, object]:
    """Its value at each node that has one."""
    return {node: data[name] for node, data in graph.nodes.items() if not _is_missing(data.get(name))}


def _is_one_node(leaders: object, known: Set[Hashable]) -> bool:
    if isinstance(leaders, str | bytes) or not isinstance(leaders, Iterable):
        return True
    # The nodes of a grid are tuples.
    return isinstance(leaders, tuple | frozenset) and leaders in known and not known >= set(leaders)


def _holds_flags(leaders: Any, known: Set[Hashable]) -> bool:
    """A mapping does. A pandas Series may instead be a column that lists the leaders."""
    if isinstance(leaders, Mapping) or not hasattr(leaders, "keys"):
        return isinstance(leaders, Mapping)
    values = [value for _, value in leaders.items()]
    if any(map(_is_boolean, values)):
        return True
    lists_nodes = not any(map(_is_missing, values)) and len(known & set(values)) == len(values)
    return not lists_nodes and known >= set(leaders.keys()) and all(map(_could_be_flag, values))


def _by_node(table: Any, nodes: Sequence[Hashable], what: str) -> dict[Hashable, object]:
    """A mapping or a pandas Series as a dict."""
    pairs = list(table.items())
    keys = [key for key, _ in pairs]
    if len(set(keys)) < len(keys):
        raise ValueError(f"{what}: the index names a node twice")
    # A Series that was given no index is a list, unless its positions could be meant as nodes.
    if not isinstance(table, Mapping) and keys == list(range(len(nodes))) and set(keys).isdisjoint(nodes):
        return {nodes[position]: value for position, value in pairs}
    return dict(pairs)


def _require_nodes(named: Iterable[Hashable], known: Set[Hashable], what: str) -> None:
    if strangers := [node for node in named if node not in known]:
        raise ValueError(f"{what}: the graphs have no node {strangers[0]!r}")


def _is_missing(value: object) -> bool:
    """None, NaN or pandas.NA, as tables have in their empty cells."""
    if value is None or isinstance(value, int):
        return value is None
    return type(value).__name__ == "NAType" or (isinstance(value, numbers.Real) and value != value)


def _is_boolean(value: object) -> bool:
    """Python's or numpy's."""
    return isinstance(value, bool) or getattr(getattr(value, "dtype", None), "kind", None) == "b"


def _could_be_flag(value: object) -> bool:
    return _is_missing(value) or value in (0, 1)


def _flag(value: object, node: Hashable) -> bool:
    """Files such as GraphML and CSV give words, of which Python would take "False" for true."""
    if not isinstance(value, str):
        return bool(value)
    if value.strip().lower() not in _WORDS:
        raise ValueError(f"leaders: expected True or False for node {node!r}, found {value!r}")
    return _WORDS[value.strip().lower()]


def _whole(value: Any, owner: Hashable, kind: str = "node") -> int:
    """A column with an empty cell holds its whole numbers as floats."""
    if isinstance(value, float) and value.is_integer():
        return int(value)
    try:
        return int(operator.index(value))
    except TypeError:
        if _is_boolean(value):
            return int(value)
        found = f"the {type(value).__name__} {value!r}"
        raise TypeError(f"inputs: expected a whole number for {kind} {owner!r}, found {found}") from None
