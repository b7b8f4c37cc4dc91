class Money:
    def __init__(self, amount):
        self.amount = amount

    def __repr__(self):
        return "Money(%d)" % self.amount

    def __add__(self, other):
        return Money(self.amount + other.amount) if isinstance(other, Money) else NotImplemented

    def __radd__(self, other):
        return Money(self.amount + other)

    def __imul__(self, factor):
        self.amount *= factor
        return self

    def __neg__(self):
        return Money(-self.amount)

    def __eq__(self, other):
        return isinstance(other, Money) and self.amount == other.amount

    def __lt__(self, other):
        return Money(other.amount - self.amount > 0)

    def __hash__(self):
        return self.amount

    def __bool__(self):
        return self.amount != 0

    def __call__(self, *args, **keywords):
        return args, keywords


wallet = same = Money(2)
wallet *= 3
print(same, sum([Money(1), Money(2)]), -wallet, wallet(1, k=2))
# expect: Money(6) Money(3) Money(-6) ((1,), {'k': 2})
wallet += Money(1)
print(wallet, same, wallet != same, {Money(7): "found"}[wallet])  # expect: Money(7) Money(6) True found
print(["less" if a < b else "not" for a, b in [(same, wallet), (wallet, same)]], wallet > same)
# expect: ['less', 'not'] Money(1)
while wallet:
    wallet += Money(-1)
print(wallet, not wallet)  # expect: Money(0) True


class Log:
    def __getitem__(self, key):
        return key

    def __setitem__(self, key, value):
        print("set", key, value)
        return "ignored"

    def __delitem__(self, key):
        print("del", key)

    def __contains__(self, item):
        return item

    def __len__(self):
        return 0


def use(log):
    kept = log[1:2], log[::3]
    value = "value"
    log[:1] = value
    del log[0, 1]
    print(kept, value, 5 in log, [] in log, bool(log))


use(Log())
# expect: set slice(None, 1, None) value
# expect: del (0, 1)
# expect: (slice(1, 2, None), slice(None, None, 3)) value True False False


class Equal:
    def __eq__(self, other):
        return True


for action in [lambda: hash(Equal()), lambda: Money(1) + 1, lambda: Equal() < Equal()]:
    try:
        action()
    except TypeError:
        print("TypeError")
# expect: TypeError
# expect: TypeError
# expect: TypeError
