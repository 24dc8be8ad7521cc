import os
import sys
import time

import psutil
import pytest

from exactlcp.base.clocks import Clock, OutOfTime
from exactlcp.base.interruptible import interruptibly

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="elsewhere the call is direct")


def test_only_a_long_call_gets_a_process_and_values_and_errors_come_back():
    assert interruptibly(0, os.getpid) == os.getpid() != interruptibly(9, os.getpid)
    with pytest.raises(ZeroDivisionError):
        interruptibly(9, divmod, 1, 0)


def test_a_call_that_would_never_end_is_killed_at_the_limit():
    before = psutil.Process().children()
    with pytest.raises(OutOfTime), Clock(0.2).running():
        interruptibly(9, time.sleep, 10**6)
    assert psutil.Process().children() == before


def test_a_child_that_dies_is_reported():
    with pytest.raises(MemoryError):
        interruptibly(9, os._exit, 1)
