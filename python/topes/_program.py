"""Running the program."""

from __future__ import annotations

import errno
import functools
import os
import signal
import subprocess
import sys
from collections.abc import Sequence
from typing import NamedTuple

from ._errors import Error, InputError

NAME = "topes.exe" if os.name == "nt" else "topes"
# The seconds that an interrupted job has for its checkpoint.
GRACE = 20


@functools.cache
def installed() -> str:
    """The program that came with this module, whether or not its folder is on the search path."""
    from importlib.metadata import distributions

    site = os.path.dirname(os.path.dirname(os.path.abspath(__file__)))
    files = (file for own in distributions(name="topes", path=[site]) for file in own.files or [])
    places = [str(file.locate()) for file in files if file.name == NAME]
    # `pip install --target` records another place than it uses.
    return next(filter(os.path.isfile, [os.path.join(site, "bin", NAME), *places]), NAME)


class Command(NamedTuple):
    name: str
    options: Sequence[str]
    operands: Sequence[str]

    def run(self, *more: str) -> bytes:
        """What the program prints. What it tells on the side goes to `sys.stderr`."""
        child = self.start(more)
        try:
            printed, told = child.communicate()
        except BaseException:
            end(child)
            raise
        message = told.decode(errors="replace")
        if child.returncode == 0:
            sys.stderr.write(message)
            return printed
        if child.returncode == -signal.SIGINT:
            raise KeyboardInterrupt(message.strip())
        message = message.removeprefix("error: ").rstrip()
        if child.returncode == 2:
            raise InputError(message)
        raise Error(message or f"topes ended with the status {child.returncode}")

    def start(self, more: Sequence[str]) -> subprocess.Popen[bytes]:
        program = os.environ.get("TOPES_PROGRAM") or installed()
        # As in a session, the configuration does not change what a point means.
        options = ["--format=json", "--coords=coroot", *self.options, *more]
        words = [program, self.name, *options, "--", *self.operands]
        pipe = subprocess.PIPE
        try:
            return subprocess.Popen(words, stdin=subprocess.DEVNULL, stdout=pipe, stderr=pipe)
        except ValueError as error:
            raise InputError(f"the input is no plain text: {error}") from None
        except OSError as error:
            if error.errno == errno.E2BIG:
                raise InputError("the input is longer than the limit of a command line") from None
            raise Error(f"cannot run {program}: {error.strerror}") from None


def end(child: subprocess.Popen[bytes]) -> None:
    """Lets it keep its checkpoint, unless that takes too long or another interrupt comes."""
    try:
        child.terminate()
        sys.stderr.write(child.communicate(timeout=GRACE)[1].decode(errors="replace"))
    except subprocess.TimeoutExpired:
        pass
    finally:
        child.kill()
        child.wait()
