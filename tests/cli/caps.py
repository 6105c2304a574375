"""Running the program under the system's limits."""
import re
import resource

from harness import BINARY

MEBIBYTE = 1 << 20
# A sanitizer cannot start under a limit on the address space.
IS_SANITIZED = re.search(rb"__[at]san_init", BINARY.read_bytes()) is not None


def limited(kind, amount):
    """For `preexec_fn`."""
    return lambda: resource.setrlimit(kind, (amount, resource.getrlimit(kind)[1]))
