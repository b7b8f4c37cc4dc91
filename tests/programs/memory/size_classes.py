# no-stress
import gc

# Blocks of every size, of which a changing part survives each round.
kept = {}
for turn in range(6):
    for size in range(turn, 20_000, 37):
        block = bytearray(size)
        assert block == bytes(size)
        block[:] = bytes([size % 251]) * size
        if size % 3 == 0:
            kept[size % 400] = block
    gc.collect()
print(len(kept), all(block == bytes([len(block) % 251]) * len(block) for block in kept.values()))  # expect: 400 True

# More in all than a 32-bit heap could hold.
for turn in range(150):
    large = bytearray(16_000_000 + turn)
    assert large[turn] == large[-1] == 0
    large[turn + 1] = large[-1] = 1
print(len(large))  # expect: 16000149
