# no-stress
import gc


class Link:
    def __init__(self, value, rest):
        self.value = value
        self.rest = rest


head = None
for number in range(200_000):
    head = Link([number], head)
wide = [(number, str(number)) for number in range(100_000)]
gc.collect()
garbage = [[-1] for _ in range(200_000)]

total = 0
while head:
    total += head.value[0]
    head = head.rest
print(total, all(str(number) == text for number, text in wide))  # expect: 19999900000 True
