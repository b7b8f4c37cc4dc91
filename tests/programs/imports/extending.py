# A file replaces an extensible built-in module and no other; the `u` prefix gets past it.
import sys

sys.path.insert(0, "_library")
import errno
import gc
import uerrno
import usys

print(errno.EXTRA, errno.ENOENT, hasattr(uerrno, "EXTRA"))  # expect: 1 2 False
print(hasattr(gc, "collect"), usys is sys)  # expect: True True
del sys.modules["errno"]
sys.path.clear()
import errno

print(errno is uerrno)  # expect: True
