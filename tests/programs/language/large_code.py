# no-stress
names = ["v%d" % n for n in range(300)]
body = "".join("    %s = %d\n" % (name, n) for n, name in enumerate(names))
exec("def many_cells():\n" + body + "    return lambda: " + " + ".join(names))
print(many_cells()())  # expect: 44850

lines = "".join("            total += [%d, n][n & 1]\n" % n for n in range(6000))
exec(
    "def far_jumps():\n    total = 0\n    for n in range(4):\n        try:\n            if n == 3: break\n"
    + lines
    + "        finally:\n            total += 1\n    return total"
)
print(far_jumps())  # expect: 36000004

print(eval("(lambda *a, **k: (len(a), len(k)))(" + "1, " * 400 + ", ".join(name + "=0" for name in names) + ")"))
# expect: (400, 300)
print(len(eval("[" + "str(1), " * 5000 + "]")))  # expect: 5000
