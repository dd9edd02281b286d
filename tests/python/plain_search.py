"""A model checker for protocols with no reduction and none of histree's code. Agents keep their names."""

import itertools
from collections import Counter
from types import SimpleNamespace

import networkx as nx

import histree


def all_graphs(n, directed):
    pairs = list((itertools.permutations if directed else itertools.combinations)(range(n), 2))
    for chosen in itertools.product((False, True), repeat=len(pairs)):
        graph = nx.empty_graph(n, nx.DiGraph if directed else nx.Graph)
        graph.add_edges_from(itertools.compress(pairs, chosen))
        yield graph


def is_connected(graph):
    return nx.is_strongly_connected(graph.to_directed())


def is_rooted(graph):
    return any(len(nx.descendants(graph, p)) == len(graph) - 1 for p in graph)


def is_nonsplit(graph):
    return all({p, *graph.pred[p]} & {q, *graph.pred[q]} for p, q in itertools.combinations(graph, 2))


def subsets(items, most):
    return itertools.chain.from_iterable(itertools.combinations(items, k) for k in range(most + 1))


class PlainSearch:
    """A configuration is the labels, states, messages in transit, delays so far and last step."""

    def __init__(self, rules, n, model):
        self.rules, self.n = rules, n
        defaults = {"adversary": None, "awareness": None, "leaders": 1, "inputs": 1, "tau": 1, "delay": 0}
        flags = dict.fromkeys(("inactive", "memoryless", "fair", "delayed"), 0)
        self.model = SimpleNamespace(**defaults | flags | model)
        self.directed = self.model.awareness is not None or self.model.adversary in ("rooted", "nonsplit")
        self.steps = [
            frozenset(g.to_directed().edges) for g in all_graphs(n, self.directed) if self.allows(g)
        ]
        self.starts = list(self.first_configurations())
        self.graph = nx.DiGraph()
        self.graph.add_nodes_from(self.starts)
        self.depth = dict.fromkeys(self.starts, 0)
        queue = list(self.starts)
        for now in queue:
            for following in self.successors(now):
                if following not in self.depth:
                    self.depth[following] = self.depth[now] + 1
                    queue.append(following)
                self.graph.add_edge(now, following)

    def allows(self, graph):
        named = {"rooted": is_rooted, "nonsplit": is_nonsplit, "pairs": lambda graph: graph.size() == 1}
        if adversary := self.model.adversary:
            return named.get(adversary, adversary)(graph)
        return self.model.tau == 2 or is_connected(graph)

    def first_configurations(self):
        n, inputs = self.n, self.model.inputs
        distinct = inputs == "distinct"
        for values in (
            itertools.permutations(range(n)) if distinct else itertools.product(range(inputs), repeat=n)
        ):
            labels = tuple((p < self.model.leaders, value) for p, value in enumerate(values))
            for states in itertools.product(*(self.rules["starts"](self.agent(label)) for label in labels)):
                yield labels, states, (), 0, None

    @staticmethod
    def agent(label, **more):
        return SimpleNamespace(leader=label[0], input=label[1], **more)

    def moves(self, delayed, last):
        agents = range(self.n)
        for arcs in self.steps:
            if last is not None and not is_connected(
                nx.DiGraph([*arcs, *last, *zip(agents, agents, strict=True)])
            ):
                continue
            alone = [p for p in agents if not any(p in arc for arc in arcs)]
            if self.model.adversary == "pairs":
                yield from ((arcs, alone, {}, initiator) for initiator, _ in arcs)
                continue
            for inactive in subsets(alone, self.n if self.model.inactive else 0):
                for slow in subsets(arcs, self.model.delayed - delayed):
                    for delays in itertools.product(range(1, self.model.delay + 1), repeat=len(slow)):
                        yield arcs, inactive, dict(zip(slow, delays, strict=True)), None

    def in_step(self, label, p, arcs, initiator, sending):
        more = {} if initiator is None else {"initiator": p == initiator}
        if self.model.awareness == "early" or not (sending or self.model.awareness == "none"):
            more["outdegree"] = sum(tail == p for tail, _ in arcs)
        return self.agent(label, **more)

    def successors(self, configuration):
        labels, states, transit, delayed, last = configuration
        for arcs, inactive, delays, initiator in self.moves(delayed, last):
            sent = [
                self.rules["send"](state, self.in_step(labels[p], p, arcs, initiator, True))
                for p, state in enumerate(states)
            ]
            posted = [(q, sent[p], delays.get((p, q), 0)) for p, q in arcs if sent[p] is not histree.NOTHING]
            posted += [(q, message, left - 1) for q, message, left in transit]
            following = list(states)
            for p, state in enumerate(states):
                inbox = Counter(message for q, message, left in posted if (q, left) == (p, 0))
                if inbox or p not in inactive:
                    agent = self.in_step(labels[p], p, arcs, initiator, False)
                    following[p] = self.rules["receive"](
                        None if self.model.memoryless else state, inbox, agent
                    )
            waiting = tuple(sorted(parcel for parcel in posted if parcel[2] > 0))
            yield (
                labels,
                tuple(following),
                waiting,
                delayed + len(delays),
                arcs if self.model.tau == 2 else None,
            )

    def failing(self, role):
        def agents(labels, states):
            return tuple(self.agent(label, state=state) for label, state in zip(labels, states, strict=True))

        return {now for now in self.graph if role in self.rules and not self.rules[role](agents(*now[:2]))}

    def most(self):
        states = {state for now in self.graph for state in now[1]}
        return {name: max(map(measure, states)) for name, measure in self.rules["measures"].items()}

    def worst(self):
        """("wrong", the first time), "never", "unbounded", or the settling time."""
        if wrong := self.failing("invariant"):
            return "wrong", min(map(self.depth.get, wrong))
        bad = self.failing("goal")
        components = nx.condensation(self.graph)
        for c, members in components.nodes(data="members"):
            cyclic = len(members) > 1 or self.graph.has_edge(*members, *members)
            if cyclic and members & bad and not (self.model.fair and components.out_degree(c)):
                return "never"
        worst, reached, seen = 0, frozenset(self.starts), {}
        for time in itertools.count():
            if reached in seen:
                return "unbounded" if worst > seen[reached] else worst
            seen[reached] = time
            worst = time + 1 if reached & bad else worst
            reached = frozenset(following for now in reached for following in self.graph[now])
