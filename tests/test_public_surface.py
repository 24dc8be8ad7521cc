"""Programs written against a release keep working."""

from public_surface import surface
from support import KOSTREVA, ROOT

import exactlcp


def test_nothing_public_goes_missing():
    recorded = (ROOT / "tests/frozen/surface.txt").read_text("utf-8").splitlines()
    assert len(recorded) > 500
    assert sorted(set(recorded) - set(surface())) == []


def test_the_package_is_typed():
    assert (ROOT / "exactlcp/py.typed").exists()
    assert exactlcp.solve(*KOSTREVA).status is exactlcp.Status.SOLUTION
