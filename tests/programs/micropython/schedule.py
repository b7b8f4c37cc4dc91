import micropython

log = []


def first(argument):
    micropython.schedule(log.append, "second")
    for _ in range(3):
        pass
    log.append(argument)


micropython.schedule(first, "first")
while len(log) < 2:
    pass
print(log)  # expect: ['first', 'second']
