"""in_terminal.py COLUMNS TEXT COMMAND...

Runs the command in a terminal, presses Ctrl-C once it has shown the text, and prints all that it wrote.
Fails if the command does, or if it leaves the terminal's modes changed.
"""

import fcntl
import os
import select
import signal
import struct
import subprocess
import sys
import termios

columns, awaited, *command = sys.argv[1:]
master, slave = os.openpty()
fcntl.ioctl(slave, termios.TIOCSWINSZ, struct.pack("4H", 30, int(columns), 0, 0))
modes = termios.tcgetattr(master)
process = subprocess.Popen(
    command,
    stdin=slave,
    stdout=slave,
    stderr=slave,
    env={**os.environ, "TERM": "xterm-256color", "COLORTERM": ""},
    start_new_session=True,
    preexec_fn=lambda: fcntl.ioctl(0, termios.TIOCSCTTY),
)
os.close(slave)


def read_more() -> bytes:
    if not select.select([master], [], [], 60)[0]:
        process.send_signal(signal.SIGKILL)
    try:
        return os.read(master, 65536)
    except OSError:
        return b""


shown = b""
while os.fsencode(awaited) not in shown and (more := read_more()):
    shown += more
os.write(master, b"\x03")
while more := read_more():
    shown += more
sys.stdout.buffer.write(shown)
assert os.fsencode(awaited) in shown, "the text never came"
assert termios.tcgetattr(master) == modes, "the terminal's modes were left changed"
sys.exit(process.wait())
