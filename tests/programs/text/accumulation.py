# Long sums share their bytes, which must never show.
stem = "é" * 200 + "a"
left = stem + "b"
right = stem + "c"
longer = left + "€"
print(stem[-2:], left[-2:], right[-2:], longer[-3:], len(longer))  # expect: éa ab ac ab€ 203
print(left == "é" * 200 + "ab", {left: 1}["".join(["é"] * 200 + ["ab"])])  # expect: True 1
text = "x" * 300
data = b"x" * 300
stages = []
for number in range(200):
    text += str(number)
    data += bytes([number])
    stages.append(text)
print(text == "x" * 300 + "".join(map(str, range(200))), data[300:] == bytes(range(200)))  # expect: True True
print(all(stage.endswith(str(number)) for number, stage in enumerate(stages)))  # expect: True
