import gc
import weakref


class Node:
    pass


def pair():
    first, second = Node(), Node()
    first.other, second.other = second, first
    return first


def through_containers():
    node = Node()
    node.items = [{"key": (node,)}]
    return node


def through_closure():
    node = Node()
    node.get = lambda: node
    return node


def through_generator():
    def hold(item):
        yield item

    node = Node()
    node.generator = hold(node)
    return node


def through_class():
    class Local:
        pass

    Local.instance = instance = Local()
    return instance


def check(make):
    dead = weakref.ref(make())
    kept = make()
    alive = weakref.ref(kept)
    gc.collect()
    print(make.__name__, alive() is kept, dead())


for make in (pair, through_containers, through_closure, through_generator, through_class):
    check(make)
# expect: pair True None
# expect: through_containers True None
# expect: through_closure True None
# expect: through_generator True None
# expect: through_class True None
