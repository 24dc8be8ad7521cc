"""z(α) as SVG. Positions are exact until they are scaled, so any size of number can be drawn."""

from fractions import Fraction

from gmpy2 import mpfr, mpq

from ...answers.parametric_solving import ParametricResult
from .markup import Markup, tag

_COLOURS = ("#1f5fbf", "#c0262d", "#1a7343", "#a35c00", "#7a3fb0", "#00798c", "#555555", "#b0307c")
_LEFT, _TOP, _WIDTH, _HEIGHT = 80, 20, 560, 260


def plot(result: ParametricResult) -> Markup:
    last = result.pieces[-1]
    reach = (last.start * 3 / 2 if last.end is None else last.end) or Fraction(1)
    points = [
        (alpha, piece.at(alpha))
        for piece in result.pieces
        for alpha in (piece.start, reach if piece.end is None else piece.end)
    ]
    peaks = [max(z[i] for _, z in points) for i in range(result.problem.order)]
    shown = sorted(sorted(range(len(peaks)), key=lambda i: -peaks[i])[: len(_COLOURS)])
    top = max(peaks, default=0) or Fraction(1)

    def x(alpha: Fraction) -> str:
        return f"{_LEFT + _WIDTH * float(alpha / reach):.1f}"

    def y(value: Fraction) -> str:
        return f"{_TOP + _HEIGHT * float(1 - value / top):.1f}"

    parts = [tag("path", d=f"M{_LEFT},{_TOP} v{_HEIGHT} h{_WIDTH}", class_="axis")]
    for share in (Fraction(k, 4) for k in range(5)):
        parts.append(tag("text", _tick(reach * share), x=x(reach * share), y=_TOP + _HEIGHT + 18))
        parts.append(tag("text", _tick(top * share), x=_LEFT / 2, y=y(top * share), dy=4))
    parts.append(tag("text", "α", x=_LEFT + _WIDTH / 2, y=_TOP + _HEIGHT + 36))
    for place, (i, colour) in enumerate(zip(shown, _COLOURS)):
        line = " ".join(f"{x(alpha)},{y(z[i])}" for alpha, z in points)
        parts.append(tag("polyline", points=line, stroke=colour, class_="curve"))
        legend = {"x": _LEFT + _WIDTH + 40, "y": _TOP + 10 + 18 * place, "style": f"fill:{colour}"}
        parts.append(tag("text", f"— z{i + 1}", **legend))
    size = f"0 0 {_LEFT + _WIDTH + 80} {_TOP + _HEIGHT + 44}"
    svg = tag(
        "svg",
        parts,
        viewBox=size,
        style="max-width:720px",
        role="img",
        aria_label="z(α)",
        class_="plot",
    )
    note = f"The {len(shown)} largest components are drawn." * (len(shown) < len(peaks))
    return tag("div", svg, tag("p", note, class_="note"))


def _tick(value: Fraction) -> str:
    return f"{mpfr(mpq(value)):.4g}".removesuffix(".0")
