import gc
import weakref


class Thing:
    pass


def report(*args, **keywords):
    print("called", args, keywords)
    return "result"


thing = Thing()
plain = weakref.ref(thing)
noisy = weakref.ref(thing, lambda reference: print("gone", reference is noisy, reference()))
weakref.ref(thing, report)
gc.collect()
print(plain() is thing)  # expect: True
thing = None  # expect: gone True None
gc.collect()
print(plain())  # expect: None

thing = Thing()
finalizer = weakref.finalize(thing, report, 1, key=2)
print(finalizer.alive, finalizer.peek() == (thing, report, (1,), {"key": 2}))  # expect: True True
print(finalizer(), finalizer(), finalizer.alive, finalizer.peek())
# expect: called (1,) {'key': 2}
# expect: result None False None
finalizer = weakref.finalize(thing, report, "detached")
print(finalizer.detach()[2], finalizer.detach())  # expect: ('detached',) None
weakref.finalize(thing, report, "first")
weakref.finalize(thing, report, "second")
gc.collect()
print("still here")  # expect: still here
thing = None
# expect: called ('second',) {}
# expect: called ('first',) {}
gc.collect()
print("collected")  # expect: collected

for value in (1, None, "", ()):
    try:
        weakref.ref(value)
    except TypeError:
        print("TypeError")
# expect: TypeError
# expect: TypeError
# expect: TypeError
# expect: TypeError
