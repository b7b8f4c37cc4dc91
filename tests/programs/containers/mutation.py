# A comparison that empties the container under it must not break the operation.


class Vandal:
    def __hash__(self):
        return 1

    def __eq__(self, other):
        target.clear()
        return False

    def __repr__(self):
        target.clear()
        return "V"


target = [Vandal(), [1], [2]]
print([2] in target, target)  # expect: False []
target = [Vandal(), [1], [2]]
print(target.count(0), target)  # expect: 0 []
target = [Vandal(), [1], [2]]
print(repr(target))  # expect: [V]
target = [Vandal(), [1]]
print(target == [0, [1]])  # expect: False
target = {Vandal(): [1]}
print(Vandal() in target, target)  # expect: False {}
target = {Vandal(): [1], 2: [2]}
print(repr(target))  # expect: {V: [1]}
target = {Vandal()}
print(Vandal() in target, target)  # expect: False set()
target = {Vandal()}
print(target - {Vandal()} == {0}, len(target))  # expect: False 0
