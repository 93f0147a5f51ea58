"""What a call from Python costs beyond its job. Run it with a Python that has the wheel."""

import resource
import statistics
import subprocess
import sys
import time
from collections.abc import Callable

import topes

RUNS = 300
TARGET = 10


def processor() -> float:
    whose = [resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN]
    return sum(own.ru_utime + own.ru_stime for own in map(resource.getrusage, whose))


def report(name: str, call: Callable[[], object]) -> float:
    """Prints the median on the clock, which it gives too, and the mean of processor time."""

    def once() -> float:
        start = time.perf_counter()
        call()
        return 1e3 * (time.perf_counter() - start)

    before = processor()
    clock = statistics.median(once() for _ in range(RUNS))
    print(f"{name:<20}{clock:>7.1f} ms{1e3 * (processor() - before) / RUNS:>8.1f} ms")
    return clock


# These jobs take next to nothing, so the whole call bounds what the program and the module add.
CALLS = {
    "volume": lambda: topes.volume("SU(2)", genus=2),
    "Verlinde number": lambda: topes.verlinde("SU(2)", genus=0, level=2, weights=[1] * 4),
    "polynomial": lambda: topes.series(forms=[1], exponents=2, at=0.25, polynomial=True),
}

print(f"{'':<20}{'clock':>10}{'processor':>11}")
report("any process", lambda: subprocess.run(["true"], capture_output=True, check=True))
if max(report(name, call) for name, call in CALLS.items()) > TARGET:
    sys.exit(f"a call takes more than {TARGET} ms")
