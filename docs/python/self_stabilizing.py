"""Self-stabilizing Counting (section 3.9): agents that start with false views forget them, and count."""

import histree
from histree import View


def receive(state, inbox, agent):
    # Follow whoever is least far on, and cut all views down to that height.
    height, flag = min((view.height, flag) for view, flag in [state, *inbox])
    heard = [view.last(height) for view, _ in inbox.elements()]
    view = state[0].last(height).extended(heard, agent)
    # Every second step deletes L0.
    return (view, 0) if flag else (view.last(height), 1)


def output(state):
    level = state[0].suitable_level()
    return level.count(leaders=1) if level else None


self_stabilizing = histree.Protocol(
    starts=lambda agent: [(view, flag) for view in View.all(agent, height=1, degree=2) for flag in (0, 1)],
    send=lambda state: state,
    receive=receive,
    output=output,
    measures={"bits": histree.bits},
    bound="4n-2",
)

if __name__ == "__main__":
    print(histree.check(self_stabilizing, n=2, horizon=8))
