"""Titles, notes, comments and captions: the lines that are not numbers, and when they matter."""

import re

from ..base.errors import InputError
from ..base.rationals import quoted
from .contents import Contents
from .names import is_known
from .numbers import plain_signs

DOTS = re.compile(r"\.{2,}|[…⋮⋯⋱⋰]|\\[cdlv]?dots[a-z]?\b")
SHORTENED = "the matrix is shortened with dots; print or save it in full"
# Words that spell a number, or a part of one.
MATHEMATICS = re.compile(
    r"(?i)sqrt|exp|log|ln|sin|cos|tan|abs|[dt]?frac|fraction|rational|float\d*|np|pi|π|eps|inf|nan"
    r"|true|false|na|nil|null|none|missing"
)

_NUMBER = r"(?<![\w.])[-+]?(?:\d++\.?\d*+|\.\d++)(?:[eE][-+]?\d++|/\d++)?(?![\w.])"
_POWER = r"(?:10 ?(?:\^|\*\*|[⁰¹²³⁴-⁹⁻])|1\.?0*+e[-+]?\d|1[,' ]?00|0\.0*+1\b)"
_FACTOR = (
    rf"^[^\w*]*+{_NUMBER} *+[*×·x]\W*$|{_POWER}\S{{0,9}} ?[*×·][^\w*]*$"
    rf"|(?<![\w*])(?<!\d )[x×*] ?\(?{_POWER}|\b[Mqz]\d* ?[x×*/] ?{_POWER}|^\W?[×*] ?{_NUMBER}\W*$"
    rf"|[(\[] ?{_POWER}\S{{0,4}}[)\]](?<!\(100\))|\b(?:in|of) {_POWER}(?:0*s\b|(?<!00))"
    r"|(?<![-\w])(?<!large )(?<!small )(?:(?:re)?scal(?:e|ed|ing)|\w*fa[ck]tor|multiplier|exponent"
    r"|denominator|units?(?= of|\W{0,3}1(?:0|\.?0*e)))"
    rf"(?: of| is)?[ :=,x×*]++{_NUMBER}"
    r"|\b(?:(?:re)?scal(?:e|ed)|multipl(?:y|ied)|divided?)\b.{0,40}\b(?:by|with) "
    rf"(?:a factor|ten\b|{_NUMBER})|\b(?:times|over) {_NUMBER}\W*$|\btimes {_POWER}"
    r"|\bin (?:hundred|thousand|million|billion|tenth|percent)|'000"
    r"|[(\[](?:thousand|million|billion)s[)\]]|\b(?:be|is|are) (?:halved|doubled)\b"
)
_CAUSES = {
    "may hold a factor": _FACTOR,
    "may hold a bound": (
        r"\b(?:[lu]b|findex|(?:lower|upper)[ _]?(?:bound|limit)s?|bounds|(?:lower|upper|lo|hi)"
        rf"(?= ?[:=,]))(?: is| are| of)?[ :=,(\[]++(?:{_NUMBER}|-?inf)"
        r"|\b[xz][_\d]* ?(?:<=?|≤) ?-?[\d.]|\b[xz][_\d]* ?(?:>=|≥) ?(?:-|0*[1-9]|0?\.\d*[1-9])"
        r"|\b(?:[xz][_\d]* (?:is |are )?|variables? (?:is|are) )(?:free|unbounded|unrestricted)\b"
        r"|\b[xz][_\d]* (?:in|∈) ?\[ ?-?[\d.]++[, ]++-?[\d.]"
    ),
    "says that the numbers mean something else": (
        r"(?<!not )\b(?:transposed?|negated?|column[- ]major)\b|\bM ?\*? ?[xz] ?- ?q\b"
        r"|\bq ?- ?M ?\*? ?[xz]\b|\b[AM] ?\*? ?[xz] ?(?:>=|≥|=) ?(?:b ?\+ ?w|q\b)"
        r"|\bsigns? (?:is |are )?(?:flipped|reversed)\b"
        r"|\b(?:stored|listed|written) (?:by columns|column[- ]?(?:wise|by column))"
    ),
    "says that a part is left out": r"\b(?:omitted|more) \d* ?(?:rows?|columns?|entries)\b"
    r"|\b(?:rows?|columns?|output) (?:omitted|truncated)",
}
_CHANGE = re.compile(
    rf"(?:\b[Mq]|\bcovering)(?:[(\[][^=]{{0,20}}[)\]])? ?[-+*/]?[:=] ?[-(\[{{ ]*+"
    rf"(?:{_NUMBER}(?! ?(?:[x×]|by) ?\d)|[Mq]\b)|^(?:q|covering)[ ,]++{_NUMBER}"
)
_RUN = re.compile(rf"(?:{_NUMBER}[ ,;]++){{2}}{_NUMBER}|(?<!\w)-{_NUMBER}[ ,;]++{_NUMBER}")
_ANSWER = re.compile(r"(?i)\b(?:solution|answer|expected|[zw]\*? ?[=:])")
_SETTING = re.compile(rf"\w+ ?= ?{_NUMBER}|[nN] \d+$|\d+ ?[x×] ?\d+")
_WORD = re.compile(r"(?<!\w)[^\W\d_]++(?!\w)")

_Q = r"\b(?:q|q_?0|q_?vec\w*|rhs|const(?:ants?)?|right[- ]hand[- ]side)\b"
_Q_LEADS = re.compile(
    rf"(?i)^\W*+(?!(?-i:Q)[- ]matri|const\w* (?!term|vec|col|then|and)[a-z]{{3,}} \w){_Q}"
    r"|^\W*+(?:[bcfr]|vector)[^\w+=]++(?:then )?(?:the )?(?:[AM]|matrix)\W*$"
    r"|^\W*+(?![xzmw]\d)\w++[ ,]++[xzm]_?1[ ,]++[xzm]_?2(?:[ ,]++[xzm]_?\d++)*+\W*$"
    rf"|(?<!LCP\()(?<!LCP \(){_Q}[^\w+=]++(?:then |and |followed by )?"
    r"(?:M\b|[zxm][_(\[]?\d|col)"
)
_FIRST = re.compile(r"(?i)\b(?:first|1st|left(?:most)?|leading|before|col(?:umn)?\.? ?[01A]\b)")
_LAST = re.compile(r"(?i)\b(?:last|right(?:most)?(?![- ]hand)|final|after|below|end)\b")

_FILLER = re.compile(
    r"(?i)the|and|with|where|my|our|is|are|was|here|matrix|vector|bounds?|lcp|input|given|by"
)
_TITLE_WORD = re.compile(
    r"(?i)\b(?:the|of|for|from|with|and|then|is|are|by|in|to|an|my|our|this|problem|example|test"
    r"|case|data|matrix|lcp|source|notes?|run|table|generated|created|order|size|version|rows|columns|solution|answer"
    r"|n[or](?=\. \d))\b"
)


def check_comment(line: int, text: str, contents: Contents) -> None:
    """Refuse words that bear on the numbers, and keep those that suggest that q is first."""
    text = " ".join(plain_signs(text).split())
    for cause, pattern in _CAUSES.items():
        if re.search(pattern, text, re.IGNORECASE):
            raise InputError(
                f"line {line}: {quoted(text)} {cause}; put that into the numbers, "
                "or delete the line if they stand as they are"
            )
    note_q_first(line, text, contents)


def check_prose(line: int, text: str, contents: Contents) -> None:
    """As for a comment, but nothing marks this line as one, so it could also be damaged data."""
    check_comment(line, text, contents)
    text = " ".join(plain_signs(text).split())
    words = [word for word in _WORD.findall(text) if not MATHEMATICS.fullmatch(word)]
    if DOTS.search(text) and not words:
        raise InputError(f"line {line}: {SHORTENED}")
    if re.search(_NUMBER, text):
        has_words = any(len(word) > 1 for word in words) or _SETTING.match(text)
        is_words = bool((has_words and not _RUN.search(text)) or _ANSWER.search(text))
    else:
        is_words = bool(words or re.search(r"[^\W\d]\d|\d[x×]\d|[^\W_]_[^\W_]", text))
    is_row = re.fullmatch(r"[\[({][^\])}]*[,; ][^\])}]*[\])}],?", text) and not re.search(
        r"\w{3}|q", text
    )
    if not is_words or is_row or _CHANGE.search(text):
        raise InputError(
            f"line {line}: {quoted(text)} may hold data, but cannot be read as numbers; "
            "mend it, or delete it"
        )


def note_q_first(line: int, text: str, contents: Contents) -> None:
    if contents.q_first_hint is None and _suggests_q_first(text):
        contents.q_first_hint = f"line {line}: {quoted(text.strip())}"


def note_comments(code: str, contents: Contents) -> None:
    """A comment cannot change a program's numbers, but it may say which column is q."""
    for line, text in enumerate(code.split("\n"), 1):
        if comment := re.search(r"(?:[#%]|//(?!\d))(.{0,200})", text):
            note_q_first(line, comment[1], contents)


def _suggests_q_first(text: str) -> bool:
    for clause in re.split(r"[,;.] ", text):
        before, *after = re.split(f"(?i){_Q}", clause, maxsplit=1)
        if after and _LAST.search(clause) and not _FIRST.search(after[0]):
            return False
        if after and _FIRST.search(clause) and not re.search(r"\bM\b", before):
            return True
    return bool(_Q_LEADS.search(text))


def caption_name(text: str) -> str | None:
    """The array that a line such as "q:" or "The matrix M is" announces."""
    if len(text) > 60 or not re.fullmatch(r"[\w\s:=*`$,]+", text):
        return None
    words = [word for word in re.findall(r"\w+", text) if not _FILLER.fullmatch(word)]
    if not words and "bound" in text.lower():
        return "bounds"
    return words[0] if len(words) == 1 and is_known(words[0]) else None


def stated_order(text: str) -> int | None:
    """From "n = 3", "3x3" or "3 rows x 3 columns"."""
    found = re.search(r"^n ?=? ?(\d{1,9})$|\b(\d{1,9})(?: rows)? ?[x×] ?\2\b(?! grid| mesh)", text)
    return int(found[1] or found[2]) if found else None


def gives_the_answer(text: str) -> bool:
    return bool(re.match(r"(?i)(?:(?:the|expected|exact) )*(?:solution|answer)\b", text))


def has_title_word(text: str) -> bool:
    return bool(_TITLE_WORD.search(text))
