import errno

print(errno.ENOENT, errno.EAGAIN, errno.ETIMEDOUT, errno.errorcode[errno.EEXIST])  # expect: 2 11 110 EEXIST
print(all(getattr(errno, name) == number for number, name in errno.errorcode.items()))  # expect: True
print([number for number in range(-2, 130) if str(OSError(number)) != str(number)])
# expect: [1, 2, 5, 9, 11, 12, 13, 17, 19, 21, 22, 95, 98, 103, 104, 105, 107, 110, 111, 113, 114, 115]
print(OSError(errno.ECONNRESET), OSError(2**29))  # expect: [Errno 104] ECONNRESET 536870912
