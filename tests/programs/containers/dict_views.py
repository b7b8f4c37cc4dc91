d = {1: "a", 2: "b"}
keys, values, items = d.keys(), d.values(), d.items()
d[3] = []
print(keys, values, items, len(items), bool({}.keys()))
# expect: dict_keys([1, 2, 3]) dict_values(['a', 'b', []]) dict_items([(1, 'a'), (2, 'b'), (3, [])]) 3 False
print(1 in keys, 9 in keys, [] in values, "z" in values, (3, []) in items, (3, 1) in items, 3 in items)
# expect: True False True False True False False
print(list(reversed(keys)), list(reversed(values)), list(reversed(items)))
# expect: [3, 2, 1] [[], 'b', 'a'] [(3, []), (2, 'b'), (1, 'a')]
print(keys & [2, 5], keys | {4}, keys - (1,), keys ^ {3, 4}, [1, 5] - keys, {1, 7} & keys)
# expect: {2} {1, 2, 3, 4} {2, 3} {1, 2, 4} {5} {1}
print(keys == {1, 2, 3}, {1} < keys, keys >= {4}, keys != d.keys(), items == d.copy().items(), values == d.values())
# expect: True True False False True False
print(keys.isdisjoint([7]), keys.isdisjoint([1]), {1: 2}.items() & {(1, 2), (1, 3)})  # expect: True False {(1, 2)}
