"""Claims whose own functions are slow, for limits_sweep.py. They burn processor time, which it counts."""

import time

import histree


def slow(function, seconds):
    def slowly(*arguments):
        end = time.thread_time() + seconds
        while time.thread_time() < end:
            pass
        return function(*arguments)

    return slowly


def flooding(problem=max, pause=0, **model):
    receive = slow(lambda state, inbox: max([state, *inbox]), pause)
    return histree.Protocol(lambda agent: agent.input, int, receive, int, problem=problem, leaders=0, **model)


def silent(**options):
    return histree.Fold(lambda knows: 0, lambda state, level: 0, lambda state: None, **options)


any_graph = slow(lambda graph: True, 0.001)
# No path, cycle, star or complete graph has it, so even to find one step takes long.
rare_graph = slow(lambda graph: graph.size() == len(graph) + 2, 0.001)
slow_maximum = slow(max, 0.05)

protocol_shape = flooding(inputs=2, shape=any_graph)
protocol_rare_shape = flooding(inputs=2, shape=rare_graph)
protocol_problem = flooding(slow_maximum, inputs=3)
protocol_receive = flooding(pause=0.05, inputs=4)
fold_shape = silent(shape=any_graph)
fold_problem = silent(problem=slow_maximum, inputs=3)
limit_shape = histree.Limit(len, shape=any_graph)
limit_problem = histree.Limit(slow_maximum, inputs=3)
