# Containers that hold themselves end in an error, not in an overflow of the engine's stack.
from collections import OrderedDict, deque


def holding_itself(container):
    if isinstance(container, dict):
        container[0] = container
    else:
        container.append(container)
    return container


def outcome(operation):
    try:
        operation()
    except RuntimeError:
        return "too deep"


for make in (list, dict, OrderedDict, deque):
    first, second = holding_itself(make()), holding_itself(make())
    print(outcome(lambda: first == second))
    # expect: too deep
    # expect: too deep
    # expect: too deep
    # expect: too deep
