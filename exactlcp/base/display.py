"""The one door from results to ``render/``. It opens only when a result is shown."""

from types import ModuleType


def views() -> ModuleType:
    from ..render import views

    return views


class Displayed:
    """A result that shows itself at the prompt and in Jupyter, with huge numbers shortened."""

    def __repr__(self) -> str:
        return str(views().text(self))

    def _repr_html_(self) -> str:
        return str(views().html(self))
