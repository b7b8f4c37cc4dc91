import builtins


def size(value):
    return len(value)


print(size("ab"), size("ab"))  # expect: 2 2
len = lambda value: "global"
print(size("ab"))  # expect: global
del len
print(size("ab"))  # expect: 2
original = builtins.len
builtins.len = lambda value: "builtin"
print(size("ab"))  # expect: builtin
builtins.len = original


def read():
    return moving


for round in range(3):
    moving = round
    for filler in range(20):
        globals()["filler%d_%d" % (round, filler)] = filler
    print(read())
# expect: 0
# expect: 1
# expect: 2

code = compile("result = base + 1", "snippet", "exec")
spaces = [{"base": 1}, {"other": 0, "base": 10}]
for space in spaces * 2:
    exec(code, space)
print([space["result"] for space in spaces])  # expect: [2, 11]
outer, inner = {"base": 5}, {}
exec(code, outer, inner)
print("result" in outer, inner, eval("base * 2", outer), eval("base", outer, {"base": 7}))
# expect: False {'result': 6} 10 7


class Scoped:
    moving = "class"
    copy = moving
    keys = sorted(key for key in locals() if key[0] != "_")

    def method(self):
        return moving


print(Scoped.copy, Scoped.keys, Scoped().method())  # expect: class ['copy', 'moving'] 2
