"""For maintainers: ``python -m exactlcp.suite.reindex`` rewrites the corpus's index."""

from pathlib import Path

from ..base.atomic_files import write_atomically
from ..base.json_layout import dumps
from .corpus import Case
from .recipes import recipes

if __name__ == "__main__":
    index = {recipe.name: Case(recipe).index_entry() for recipe in recipes()}
    write_atomically(Path(__file__).with_name("data") / "index.json", dumps(index))
