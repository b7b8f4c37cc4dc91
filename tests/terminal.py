"""Runs a command on a pseudo-terminal, and prints what happened as JSON.

The first argument is a JSON list of [text to wait for, keys to type then]; the others are the command.
"""

import fcntl
import json
import os
import select
import subprocess
import sys
import termios
import time

PATIENCE_SECONDS = 20

controller, terminal = os.openpty()
mode = termios.tcgetattr(terminal)
child = subprocess.Popen(
    sys.argv[2:],
    stdin=terminal,
    stdout=terminal,
    stderr=terminal,
    start_new_session=True,
    preexec_fn=lambda: fcntl.ioctl(0, termios.TIOCSCTTY, 0),
)
steps = json.loads(sys.argv[1])
shown, seen = b"", 0
deadline = time.monotonic() + PATIENCE_SECONDS
while time.monotonic() < deadline:
    has_ended = child.poll() is not None
    if select.select([controller], [], [], 0.02)[0]:
        shown += os.read(controller, 65536)
    elif has_ended:
        break
    elif steps and (found := shown.find(steps[0][0].encode(), seen)) >= 0:
        awaited, keys = steps.pop(0)
        seen = found + len(awaited.encode())
        os.write(controller, keys.encode()) if keys != "SIGTERM" else child.terminate()
child.kill()
text = shown.decode().replace("\r\n", "\n")
print(json.dumps({"shown": text, "status": child.wait(), "isRestored": termios.tcgetattr(terminal) == mode}))
