from uerrno import *

EXTRA = 1
