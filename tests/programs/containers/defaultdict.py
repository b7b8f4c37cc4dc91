from collections import defaultdict

groups = defaultdict(list, {"z": [0]}, y=[])
for word in ["ab", "ac", "b"]:
    groups[word[0]].append(word)
print(groups, groups.get("q"), "q" in groups, groups.copy().default_factory)
# expect: defaultdict(<class 'list'>, {'z': [0], 'y': [], 'a': ['ab', 'ac'], 'b': ['b']}) None False <class 'list'>
nested = defaultdict(lambda: defaultdict(int))
nested[1][2] += 5
print(dict(nested), nested == {1: {2: 5}})  # expect: {1: defaultdict(<class 'int'>, {2: 5})} True
groups.default_factory = None
try:
    groups["q"]
except Exception as error:
    print(type(error).__name__)  # expect: KeyError
try:
    defaultdict(1)
except Exception as error:
    print(type(error).__name__, error)  # expect: TypeError first argument must be callable or None


class Tally(defaultdict):
    def __init__(self):
        super().__init__(int)


tally = Tally()
tally["a"] += 1
print(tally, defaultdict())  # expect: Tally(<class 'int'>, {'a': 1}) defaultdict(None, {})
