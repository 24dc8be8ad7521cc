"""The pytest plugin. It does nothing until a test takes the argument ``lcp_case``."""

import pytest

from .base.errors import InputError


def pytest_addoption(parser: pytest.Parser) -> None:
    group = parser.getgroup("exactlcp")
    for option, what in (("--lcp-tag", "run only"), ("--lcp-exclude", "leave out")):
        group.addoption(
            option, action="append", default=[], metavar="TAG", help=f"{what} cases with TAG"
        )
    group.addoption(
        "--lcp-corpus", type=int, metavar="VERSION", help="keep to this version of the corpus"
    )


def pytest_configure(config: pytest.Config) -> None:
    config.addinivalue_line(
        "markers",
        "lcp_cases(tags, exclude, names, corpus, precision, bounds): choose the cases for lcp_case",
    )


def pytest_generate_tests(metafunc: pytest.Metafunc) -> None:
    if "lcp_case" not in metafunc.fixturenames:
        return
    from .suite import cases

    marker = metafunc.definition.get_closest_marker("lcp_cases")
    option = metafunc.config.getoption
    arguments, keywords = (marker.args, dict(marker.kwargs)) if marker else ((), {})
    if option("lcp_corpus") is not None:
        keywords["corpus"] = option("lcp_corpus")
    try:
        allowed = {c.name for c in cases(option("lcp_tag"), option("lcp_exclude"), bounds="findex")}
        marked = cases(*arguments, **keywords)
    except InputError as error:
        raise pytest.fail.Exception(str(error), pytrace=False) from None
    chosen = [case for case in marked if case.name in allowed]
    metafunc.parametrize("lcp_case", chosen, ids=[case.name for case in chosen])
