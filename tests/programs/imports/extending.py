# A file replaces an extensible built-in module and no other; the `u` prefix gets past it.
import sys

sys.path.insert(0, "_library")
import errno
import gc
import uerrno
import usys

print(errno.EXTRA, errno.ENOENT, hasattr(uerrno, "EXTRA"))  # expect: 1 2 False
print(hasattr(gc, "collect"), usys is sys)  # expect: True True
sys.path.clear()
print(__import__("errno") is uerrno)  # expect: True
