numbers = [(n * 37) % 23 - 11 for n in range(23)]
print(sorted(numbers))  # expect: [-11, -10, -9, -8, -7, -6, -5, -4, -3, -2, -1, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11]
print(sorted(numbers, key=abs))
# expect: [0, -1, 1, 2, -2, 3, -3, 4, -4, -5, 5, -6, 6, -7, 7, 8, -8, 9, -9, -10, 10, -11, 11]
print(sorted(numbers, key=lambda n: n % 3, reverse=True))
# expect: [8, -1, -10, 5, -4, 11, 2, -7, -11, 4, -5, 10, 1, -8, 7, -2, 3, -6, 9, 0, -9, 6, -3]
print(sorted([2.5, -1, 2**70, True, -0.5]), sorted(["pear", "é", "", "Pea", "pea"]), sorted(x for x in "cab"))
# expect: [-1, -0.5, True, 2.5, 1180591620717411303424] ['', 'Pea', 'pea', 'pear', 'é'] ['a', 'b', 'c']
print(sorted([(2, "a"), (1, "z"), (2, "A"), (1,)]), sorted([]), sorted([None], key=None), sorted([[2], [1, 5]]))
# expect: [(1,), (1, 'z'), (2, 'A'), (2, 'a')] [] [None] [[1, 5], [2]]


class Card:
    def __init__(self, rank, name):
        self.rank = rank
        self.name = name

    def __lt__(self, other):
        return [self.rank] < [other.rank]


cards = [Card(n % 3, str(n)) for n in range(14)]
cards.sort()
print(" ".join(card.name for card in cards))  # expect: 0 3 6 9 12 1 4 7 10 13 2 5 8 11

mixed = [5, 3, 8, 1, 9, 2, 7, "x", 4]
try:
    mixed.sort()
except TypeError:
    print(sorted(map(str, mixed)))  # expect: ['1', '2', '3', '4', '5', '7', '8', '9', 'x']


class Meddler:
    def __lt__(self, other):
        victims.clear()
        victims.append(0)
        return False


victims = [Meddler() for _ in range(10)]
try:
    victims.sort()
except Exception as error:
    print(type(error).__name__, error)  # expect: ValueError list modified during sort
victims = [3, 1, 2]
try:
    victims.sort(key=lambda n: victims.append(n) or n)
except Exception as error:
    print(type(error).__name__, error)  # expect: ValueError list modified during sort
