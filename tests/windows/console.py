"""A console of Windows, which wine draws on a terminal that the test holds."""

import fcntl
import os
import pty
import re
import select
import struct
import subprocess
import termios
import time

from program import PATIENCE, PROGRAM


class Console:
    def __init__(self, *words, **options):
        self.terminal, theirs = pty.openpty()
        fcntl.ioctl(theirs, termios.TIOCSWINSZ, struct.pack("4H", 50, 120, 0, 0))
        self.child = subprocess.Popen(
            [PROGRAM, *map(str, words)],
            start_new_session=True,
            preexec_fn=lambda: fcntl.ioctl(2, termios.TIOCSCTTY, 0),
            **dict.fromkeys(("stdin", "stdout", "stderr"), theirs) | options,
        )
        os.close(theirs)
        self.drawn = b""

    def __enter__(self):
        return self

    def __exit__(self, *error):
        self.child.kill()
        self.child.wait()
        os.close(self.terminal)

    def read(self):
        """False once the console has closed."""
        assert select.select([self.terminal], [], [], PATIENCE)[0], self.drawn
        try:
            self.drawn += os.read(self.terminal, 1 << 16)
        except OSError:
            return False
        return True

    def lines(self):
        """What is left on the screen. wine moves only within a line, and down."""
        lines, column = [""], 0
        for count, code, letter in re.findall(r"\x1b\[\??(\d*)(\w)|(.)", self.drawn.decode(errors="ignore"), re.S):
            if letter == "\n":
                lines.append("")
            elif letter in ("\r", "\b"):
                column = column - 1 if letter == "\b" else 0
            elif letter:
                lines[-1] = lines[-1][:column].ljust(column) + letter + lines[-1][column + 1 :]
                column += 1
            elif code == "K":
                lines[-1] = lines[-1][:column]
            elif code in "CD":
                column += int(count or 1) * (1 if code == "C" else -1)
        return [line.rstrip() for line in lines]

    def wait_for(self, text):
        while text not in "\n".join(self.lines()):
            assert self.read(), self.drawn

    def press(self, key):
        os.write(self.terminal, key.encode())

    def answer(self, key):
        """Waits until the program reads, when wine takes the keys from the terminal's own line editor."""
        deadline = time.monotonic() + PATIENCE
        while termios.tcgetattr(self.terminal)[3] & termios.ICANON:
            assert time.monotonic() < deadline
            time.sleep(0.01)
        self.press(key)

    def finish(self):
        while self.read():
            pass
        return self.child.wait(PATIENCE)
