import random


def draws(function, *arguments):
    return sorted({function(*arguments) for _ in range(80)})


def first_after(seed):
    random.seed(seed)
    return random.getrandbits(64)


print(first_after(None) == first_after(None), first_after(1) == first_after(2))  # expect: False False
print([first_after(seed) == first_after(seed) for seed in (0, 1 << 80, "text")])  # expect: [True, True, True]

print(draws(random.getrandbits, 0), draws(random.getrandbits, 2), draws(random.randrange, 3))
# expect: [0] [0, 1, 2, 3] [0, 1, 2]
print(draws(random.randrange, -1, 2), draws(random.randrange, 10, 0, -4), draws(random.randint, 4, 6))
# expect: [-1, 0, 1] [2, 6, 10] [4, 5, 6]
print(draws(random.choice, "abc"), draws(random.randint, 10**20, 10**20 + 1))
# expect: ['a', 'b', 'c'] [100000000000000000000, 100000000000000000001]
print(draws(random.getrandbits, 100)[-1].bit_length(), 10**29 < draws(random.randrange, 10**30)[-1] < 10**30)
# expect: 100 True

fractions = draws(random.random)
print(len(fractions), 0 <= fractions[0] < 0.2, 0.8 < fractions[-1] < 1)  # expect: 80 True True
between = draws(random.uniform, 5, -5)
print(-5 <= between[0] < -3, 3 < between[-1] <= 5)  # expect: True True

cards = list(range(20))
random.shuffle(cards)
print(cards != list(range(20)), sorted(cards) == list(range(20)))  # expect: True True
print(sorted(random.sample("abcde", 5)), len(set(random.sample(range(10**12), 4))))
# expect: ['a', 'b', 'c', 'd', 'e'] 4
