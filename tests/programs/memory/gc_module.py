import gc

gc.disable()
print(gc.isenabled())  # expect: False
gc.enable()
print(gc.isenabled(), gc.collect())  # expect: True None

print(gc.threshold(100), gc.threshold())  # expect: None 96
print(sum(len([n] * 20) for n in range(50)))  # expect: 1000
print(gc.threshold(-5), gc.threshold())  # expect: None -1

before = gc.mem_alloc()
block = bytearray(1_000_000)
used, free = gc.mem_alloc(), gc.mem_free()
print(950_000 < used - before < 1_100_000, free > 0)  # expect: True True
block = None
gc.collect()
print(used - gc.mem_alloc() > 950_000, gc.mem_free() - free > 950_000)  # expect: True True

bytearray(1 << 31)  # raises: MemoryError: memory allocation failed, allocating 2147483648 bytes
