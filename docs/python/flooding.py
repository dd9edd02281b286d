"""Flooding with a timer: agents that know n have the greatest input after n - 1 steps, and no sooner."""

import histree


def flooding(steps):
    def receive(state, inbox):
        greatest, timer = state
        return (max(greatest, *inbox), timer - 1) if timer > 0 else state

    return histree.Protocol(
        start=lambda agent: (agent.input, steps(agent.knows.n)),
        send=lambda state: state[0],
        receive=receive,
        output=lambda state: state[0] if state[1] == 0 else None,
        problem=max,
        terminating=True,
        knows=["n"],
        bound="n-1",
        leaders=0,
        inputs=2,
    )


patient = flooding(lambda n: n - 1)
hasty = flooding(lambda n: n - 2)

if __name__ == "__main__":
    print(histree.check(patient, n=range(2, 8)))
    print(histree.check(hasty, n=5))
