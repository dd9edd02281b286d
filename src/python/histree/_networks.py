"""Dynamic networks, to and from files and networkx."""

from __future__ import annotations

import json
from collections import Counter
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any, Unpack

from . import _commands, _labels
from ._commands import FilePath, Json
from ._options import DrawOptions, LoadOptions

if TYPE_CHECKING:
    import networkx

Link = tuple[int, int, int]

_MOST_EDGES = 1_000_000


def graph_of(links: Sequence[Link], nodes: Sequence[Hashable], directed: bool) -> networkx.Graph[Any]:
    """One step, as a multigraph only if it has parallel links."""
    import networkx  # only here, as it takes longer than most checks

    if sum(copies for _, _, copies in links) > _MOST_EDGES:
        raise ValueError(f"a step with more than {_MOST_EDGES} links is too much for networkx")
    edges = [(nodes[u], nodes[v]) for u, v, copies in links for _ in range(copies)]
    parallel = len({(u, v) if directed else frozenset((u, v)) for u, v, _ in links}) < len(edges)
    kinds = ((networkx.Graph, networkx.DiGraph), (networkx.MultiGraph, networkx.MultiDiGraph))
    graph: networkx.Graph[Any] = kinds[parallel][directed]()
    graph.add_nodes_from(nodes)
    graph.add_edges_from(edges)
    return graph


@dataclass(frozen=True)
class Network:
    """A dynamic network of agents 0, 1, ... A step is links (u, v, multiplicity), and the last repeats."""

    agents: int
    steps: tuple[tuple[Link, ...], ...]
    leaders: tuple[int, ...] = ()
    inputs: tuple[int, ...] = ()
    directed: bool = False
    later_inputs: tuple[tuple[int, ...], ...] = ()
    #: Each agent's node in the graphs that the network came from.
    nodes: tuple[Hashable, ...] = field(default=(), compare=False, repr=False)
    #: How many of the last steps come round forever.
    repeat: int = 1

    @staticmethod
    def load(path: FilePath, **options: Unpack[LoadOptions]) -> Network:
        """Reads a network in any format, a witness's first one, or a family such as "slow-terminating:10".

        The options are those of `histree convert`, such as leader=[0] or network=2.
        """
        return _read(path, options)

    @staticmethod
    def from_networkx(
        graphs: Iterable[networkx.Graph[Any]] | networkx.Graph[Any],
        leaders: Iterable[Hashable] | Mapping[Any, object] | Hashable | None = None,
        inputs: Mapping[Any, int] | Iterable[int] | None = None,
    ) -> Network:
        """One graph a step, or one graph for all steps. Parallel edges add up, and weights are ignored.

        Nodes 0 to n-1 keep their numbers, and others are numbered as they first appear. `leaders` is one
        node, several, or a mapping from nodes to True and False. `inputs` maps nodes to whole numbers, or
        lists one for each agent. A pandas Series counts as a mapping. By default both come from the node
        attributes "leader" and "input". A graph gives the inputs at the start of its step, and an input
        stays until a later graph gives another.
        """
        import networkx

        steps = [graphs] if isinstance(graphs, networkx.Graph) else list(graphs)
        if not all(isinstance(graph, networkx.Graph) for graph in steps):
            raise TypeError("expected a networkx graph for each step")
        if len({graph.is_directed() for graph in steps}) != 1:
            raise ValueError("expected one or more graphs, all directed or all undirected")
        met = dict.fromkeys(node for graph in steps for node in graph)
        nodes = tuple(range(len(met)) if met.keys() == set(range(len(met))) else met)
        agent = {node: number for number, node in enumerate(nodes)}
        leading = _labels.marked_leaders(steps) if leaders is None else _labels.given_leaders(leaders, nodes)
        first, *later = (
            _labels.marked_inputs(steps, nodes) if inputs is None else [_labels.given_inputs(inputs, nodes)]
        )
        directed = steps[0].is_directed()
        pairs = ([(agent[u], agent[v]) for u, v in graph.edges()] for graph in steps)
        links = [
            Counter(sorted(ends if directed else (min(ends), max(ends)) for ends in step)) for step in pairs
        ]
        document: Json = {
            "format": "histree-network",
            "agents": len(nodes),
            "steps": [[[u, v, copies] for (u, v), copies in step.items()] for step in links],
            "leaders": [agent[node] for node in leading],
            "inputs": first,
            "directed": directed,
        }
        if later:
            document["later_inputs"] = later
        return replace(_read(document, {}), nodes=nodes)

    def to_networkx(self) -> list[networkx.Graph[Any]]:
        """One graph a step, whose nodes have the attributes "leader" and "input".

        The inputs are those at the start of the step. The last step is repeated for as long as they change.
        """
        nodes = self.nodes or range(self.agents)
        steps = self.steps or ((),)
        inputs = (self.inputs or (0,) * self.agents, *self.later_inputs)
        graphs = []
        for time in range(max(len(steps), len(inputs))):
            place = time if time < len(steps) else (time - len(steps)) % self.repeat - self.repeat
            graph = graph_of(steps[place], nodes, self.directed)
            row = inputs[min(time, len(inputs) - 1)]
            for agent, node in enumerate(nodes):
                graph.nodes[node].update(leader=agent in self.leaders, input=row[agent])
            graphs.append(graph)
        return graphs

    def to_json(self) -> Json:
        """The network as a histree-network document, for json.dump()."""
        optional = {"inputs": list(self.inputs), "later_inputs": [list(row) for row in self.later_inputs]}
        cycle = {"version": 2, "repeat": self.repeat} if self.repeat != 1 else {}
        return (
            {
                "format": "histree-network",
                "version": 1,
                "agents": self.agents,
                "leaders": list(self.leaders),
                "directed": self.directed,
                "steps": [[list(link) for link in step] for step in self.steps],
            }
            | {name: rows for name, rows in optional.items() if rows}
            | cycle
        )

    def draw(self, path: FilePath | None = None, **options: Unpack[DrawOptions]) -> str | None:
        """Writes a .svg, .tex or .dot file, or else returns SVG. The options are those of `histree draw`."""
        return _commands.draw(self.to_json(), path, options)

    def _repr_svg_(self) -> str | None:
        return _commands.picture(self.to_json())


def network_of(document: Json) -> Network:
    """From a document that the library wrote."""
    return Network(
        agents=document["agents"],
        steps=tuple(tuple((u, v, *(copies or [1])) for u, v, *copies in step) for step in document["steps"]),
        leaders=tuple(document["leaders"]),
        inputs=tuple(document["inputs"]),
        directed=document["directed"],
        later_inputs=tuple(map(tuple, document.get("later_inputs", ()))),
        repeat=document.get("repeat", 1),
    )


def _read(source: FilePath | Json, options: Mapping[str, object]) -> Network:
    return network_of(
        json.loads(_commands.execute("convert", [source], **{"network": 1, **options}, to="json"))
    )


load = Network.load
