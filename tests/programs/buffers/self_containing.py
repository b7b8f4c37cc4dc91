# no-stress
from array import array

for make in (lambda: array("O"), list):
    left, right = make(), make()
    left.append(left)
    right.append(right)
    try:
        left == right
    except RuntimeError as error:
        print(error)
# expect: maximum recursion depth exceeded
# expect: maximum recursion depth exceeded
