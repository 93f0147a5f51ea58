import os
import signal
import subprocess
import sys
import time

import pytest

# A notebook goes on after an interrupt, and must then have no child left.
JOB = """
import os, signal, topes
signal.signal(signal.SIGINT, signal.default_int_handler)
try:
    topes.table(["A2", "E8"], genus=2, threads=1, checkpoint="kept")
except KeyboardInterrupt:
    try:
        os.wait()
    except ChildProcessError:
        print("ended")
"""


@pytest.mark.parametrize("send", [os.kill, os.killpg], ids=["to Python", "to the terminal's group"])
def test_an_interrupt_ends_the_child_and_keeps_its_work(send, tmp_path):
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    python = subprocess.Popen(
        [sys.executable, "-c", JOB], cwd=tmp_path, start_new_session=True, **pipes
    )
    try:
        deadline = time.monotonic() + 120
        while not (tmp_path / "kept").exists():
            assert python.poll() is None and time.monotonic() < deadline
            time.sleep(0.05)
        send(python.pid, signal.SIGINT)
        printed, told = python.communicate(timeout=60)
    finally:
        if python.poll() is None:
            os.killpg(python.pid, signal.SIGKILL)
    assert printed == "ended\n" and "Interrupted" in told and "kept" in told
    assert (tmp_path / "kept").exists()
