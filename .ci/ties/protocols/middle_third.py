"""Compares each agent's output, and the depth and the number of nodes of its view."""

from collections.abc import Iterator
from dataclasses import replace
from random import Random

from networks import Network, View, random_network, spread, with_inactive
from tie import Case, Tie, numbers

INPUTS = 3
DEGREE = 2
# Coq walks a view as a tree, which grows exponentially. A run ends before one has more nodes than this.
TREE_NODES = 4000
MOST_STEPS = 24

# histree outputs what follows from the frequencies: the mean input, or n if there are leaders.
COQ = f"""From Histree Require Import MiddleThird.
Definition over_inputs (f : Z -> Q) : Q := total (map Z.of_nat (seq 0 {INPUTS})) f.
Definition answer (leaders : Z) (f : frequencies) : option Q :=
  if (leaders =? 0)%Z then Some (over_inputs (fun x => inject_Z x * (f (Label false x) + f (Label true x))))%Q
  else let share := over_inputs (fun x => f (Label true x)) in
    if Qeq_bool share 0 then None else Some (inject_Z leaders / share)%Q.
Definition answering (leaders : Z) : protocol Q := {{|
  state := view; message := view;
  initial := initial middle_third; send := send middle_third; receive := receive middle_third;
  output V := match output middle_third V with Some f => answer leaders f | None => None end
|}}."""


def false_view(random: Random, leaders: bool, additions: int) -> View:
    """Its edges may skip levels, and its labels and outdegrees are arbitrary."""

    def node() -> View:
        return View(leaders and random.random() < 0.5, random.randrange(INPUTS))

    nodes = [node(), node()]
    for _ in range(additions):
        heard = tuple(random.choices(nodes, k=random.randint(0, DEGREE)))
        nodes.append(
            replace(
                node(), parent=random.choice(nodes[-2:]), heard=heard, outdegree=random.randint(0, DEGREE)
            )
        )
    return nodes[-1]


def above(view: View) -> list[View]:
    return [view.parent, *view.heard] if view.parent else []


def depth(view: View) -> int:
    return max((1 + depth(other) for other in above(view)), default=0)


def tree_nodes(view: View) -> int:
    return 1 + sum(map(tree_nodes, above(view)))


def in_coq(view: View) -> str:
    label = f"(Label {str(view.leader).lower()} {view.input})"
    if not view.parent:
        return f"Start {label}"
    return (
        f"Step {label} {view.outdegree} ({in_coq(view.parent)}) (sort [{'; '.join(map(in_coq, view.heard))}])"
    )


def affordable_steps(network: Network, views: list[View]) -> int:
    sizes = [tree_nodes(view) for view in views]
    for time in range(MOST_STEPS):
        before, sizes = sizes, [size + 1 for size in sizes]
        for sender, receivers in enumerate(network.receivers(time)):
            for receiver in receivers:
                sizes[receiver] += before[sender]
        if max(sizes) > TREE_NODES:
            return time
    return MOST_STEPS


def case(network: Network, tau: int, views: list[View]) -> Case:
    """Some view must be in L0, since the model's h is the least height."""
    parameters = {"h": 0, "spread": max(map(depth, views)), "degree": DEGREE}
    model = {"graphs": "multi", "directed": True, "awareness": "late", "inputs": INPUTS, "tau": tau}
    return Case(
        network,
        affordable_steps(network, views),
        f"answering {network.leaders}",
        start=[in_coq(view) for view in views],
        schedule={"initial": [{"view": view.nodes(), "registers": []} for view in views]},
        model={**model, "parameters": parameters},
    )


def cases(random: Random) -> Iterator[Case]:
    # Random agents are seldom alike. The two in the middle of a path are, but hear in opposite orders.
    path = [(0, 1), (1, 0), (1, 2), (2, 1), (2, 3), (3, 2)]
    yield case(Network(0, [0, 1, 1, 0], [path], directed=True), 1, [View(False, 2)] * 4)
    # Agents 1 and 2 reach the same nodes at different times.
    turns = [[(1, 0)], [(2, 0)], [(0, 1), (0, 2)]]
    twins = Network(0, [0, 1, 1], turns, directed=True, inactive=frozenset({(0, 2), (1, 1)}))
    yield case(twins, 3, [View(False, 2)] * 3)
    for n in (2, 3, 4):
        for parts, leaders, period in ((1, 0, 1), (1, 1, 17), (2, 0, 17), (3, 1, 1), (3, 0, 17)):
            network = random_network(
                random, n, period=period, leaders=leaders, inputs=INPUTS, directed=True, simple=False
            )
            views = [false_view(random, leaders > 0, random.randint(1, 5) if p else 0) for p in range(n)]
            yield case(with_inactive(random, spread(random, network, parts)), 2 * parts - 1, views)


TIE = Tie(
    algorithm="middle-third",
    coq=COQ,
    cases=cases,
    coq_output="fraction",
    coq_state="fun V => map Z.of_nat [depth V; length (nodes V)]",
    # The state's text is like "<view: height 2, 5 nodes, #1b2c3d4e>".
    state=lambda state, message: numbers(state.partition("#")[0]),
)
