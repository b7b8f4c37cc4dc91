import gc
import os

folder = "/tmp/micropython-test-%d" % int.from_bytes(os.urandom(5), "big")
os.mkdir(folder)
os.chdir(folder)


def errno_of(action, *arguments):
    try:
        action(*arguments)
    except OSError as error:
        return error.args[0]


with open("a.txt", "w") as file:
    print(file.write("añb\n"), file.name)
    print(1, 2, file=file)
    file.writelines(["x" * 5000, "\nend"])  # expect: 4 a.txt
print(file.closed, os.stat("a.txt")[6], [len(line) for line in open("a.txt")])  # expect: True 5013 [4, 4, 5001, 3]

with open("a.txt", "r+b") as file:
    print(file.read(1), file.tell(), file.write(b"NN"), file.read(2), file.tell())
    print(file.seek(-2, 2), file.read(), file.seek(0), file.readline())
# expect: b'a' 1 2 b'b\n' 5
# expect: 5011 b'nd' 0 b'aNNb\n'

with open("a.txt", "a+") as file:
    print(file.tell(), file.seek(0), file.write("!"), file.seek(0, 2))  # expect: 5013 0 1 5014

# A character that straddles two fills of the buffer.
open("wide.txt", "w").write("a" + "€" * 3000)
with open("wide.txt") as file:
    print(file.read(1366) == "a" + "€" * 1365, file.readline(2) == "€€", len(file.read()))  # expect: True True 1633

# What is written shows without a close, and is not lost with the file.
open("unclosed.txt", "w").write("kept")
print(open("unclosed.txt").read())  # expect: kept
for index in range(5):
    open("unclosed.txt", "a").write(str(index))
    gc.collect()
print(os.stat("unclosed.txt")[6], open("unclosed.txt", "rb").read())  # expect: 9 b'kept01234'

os.mkdir("sub")
os.rename("wide.txt", "sub/moved.txt")
print(sorted(os.listdir()), os.listdir("sub"), os.stat("sub")[0] & 0xF000, len(os.statvfs(".")))
# expect: ['a.txt', 'sub', 'unclosed.txt'] ['moved.txt'] 16384 10
os.chdir("sub/../sub")
print(os.getcwd().endswith(folder + "/sub"))  # expect: True
os.chdir("..")

print(errno_of(open, "missing"), errno_of(open, "a.txt", "x"), errno_of(open, "sub", "w"), errno_of(open, ""))
# expect: 2 17 21 2
print(errno_of(open, "a.txt/b"), errno_of(open, "missing/b", "w"), errno_of(os.stat, "missing"))  # expect: 20 2 2
print(errno_of(os.mkdir, "sub"), errno_of(os.rmdir, "sub"), errno_of(os.rmdir, "a.txt"), errno_of(os.remove, "sub"))
# expect: 17 39 20 21
print(errno_of(os.rename, "missing", "b"), errno_of(os.rename, "a.txt", "sub"), errno_of(os.rename, "sub", "sub/b"))
# expect: 2 21 22
print(errno_of(os.listdir, "a.txt"), errno_of(os.chdir, "missing"), errno_of(open("a.txt", "rb").seek, -9, 1))
# expect: 20 2 22
print(errno_of(open("a.txt").write, "a") is not None, errno_of(open("a.txt", "a").read) is not None)
# expect: True True

open("latin.txt", "wb").write(b"\xe9a")
for action in (lambda: open("latin.txt").read(), lambda: open("a.txt", "q"), file.read):
    try:
        action()
    except ValueError as error:
        print(isinstance(error, UnicodeError))
# expect: True
# expect: False
# expect: False

os.unlink("sub/moved.txt")
os.rmdir("sub")
for name in os.listdir("."):
    os.remove(name)
os.chdir("/")
os.rmdir(folder)
print(errno_of(os.stat, folder))  # expect: 2
