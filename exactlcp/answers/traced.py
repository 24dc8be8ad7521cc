"""The ways to show a run pivot by pivot."""

from abc import abstractmethod

from ..pivoting.driver import Run
from ..render import Displayed


class Traced(Displayed):
    @abstractmethod
    def _traced_run(self) -> Run: ...

    def trace(self, full: bool = False) -> str:
        """Each schema in the report's layout. For ``auto``, those of its first Lemke run."""
        from ..render.trace import trace_lines

        return "\n".join(trace_lines(self._traced_run(), full))

    def to_latex(self, standalone: bool = False) -> str:
        """The same schemas as LaTeX arrays, with every number in full."""
        from ..render.latex import latex_trace

        return latex_trace(self._traced_run(), standalone)
