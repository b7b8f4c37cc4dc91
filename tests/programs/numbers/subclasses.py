class Count(int):
    def __add__(self, other):
        return Count(int(self) + other)


class Length(float):
    pass


class Point(complex):
    pass


count = Count("41") + 1
count.unit = "apples"
print(count, count.unit, type(count).__name__, type(count * 1).__name__, type(+count).__name__)
# expect: 42 apples Count int int
print(1 + count, count - count, count / 4, count < 42.5, bool(Count()), hash(count), {42: "found"}[count])
# expect: 43 0 10.5 True False 42 found
print([0, 1, 2][Count(-1)], hex(count), Count(10**20) // 3, Count(-5).bit_length(), Count(5).to_bytes(1, "big"))
# expect: 2 0x2a 33333333333333333333 3 b'\x05'
print(type(Count.from_bytes(b"\x01")).__name__, type(int(Count(10**20))).__name__)  # expect: Count int

length = Length("2.5")
print(length, length * 2, 1 - length, -length, length == 2.5, hash(length) == hash(2.5), int(length), round(length))
# expect: 2.5 5.0 -1.5 -2.5 True True 2 2
print(type(length).__name__, type(float(length)).__name__, isinstance(length, float), bool(Length()))
# expect: Length float True False

point = Point(3, 4)
print(point, abs(point), point + 1, 1j * point, point == 3 + 4j, type(point).__name__, type(+point).__name__)
# expect: (3+4j) 5.0 (4+4j) (-4+3j) True Point complex
