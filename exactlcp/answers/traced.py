"""The ways to show a run pivot by pivot."""

from abc import ABC, abstractmethod

from ..base.display import Displayed, views
from ..pivoting.driver import Run


class Traced(Displayed, ABC):
    @abstractmethod
    def _traced_run(self) -> Run: ...

    def trace(self, full: bool = False) -> str:
        """Each schema in the report's layout. For ``auto``, those of its first Lemke run."""
        return str(views().trace(self._traced_run(), full))

    def to_latex(self, standalone: bool = False) -> str:
        """The same schemas as LaTeX arrays, with every number in full."""
        return str(views().latex(self._traced_run(), standalone))
