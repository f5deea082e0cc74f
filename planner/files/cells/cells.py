"""The text of one cell, read as a name, a number or a list, and written so that it reads back."""

from __future__ import annotations

import json
import re
from collections.abc import Iterable, Mapping
from unicodedata import is_normalized, normalize

from planner.vocabulary import is_word
from solvers import InvalidInput
from solvers.model.measures import Measures
from solvers.text import message, quoted


class DateCell(str):
    """A cell that the spreadsheet holds as a date or a time."""


class NumberCell(str):
    """A cell that the spreadsheet holds as a number, so its point is a decimal point."""


class BrokenCell(str):
    """An error such as #REF!, or a formula that was never calculated."""


LARGEST_HOUSEHOLD = 20
"""More is likelier a code for "no answer", an age or an area."""
UNCALCULATED = BrokenCell("a formula")
QUOTED = r'"(?:[^"\\]|\\.)*+"'
# Workbooks of every release quote just these, so the list cannot grow with the vocabulary.
TOTAL = re.compile(r"(?i)(?:grand |sub)?(?:totals?|sum|summe|gesamt|insgesamt|разом|всього):?")

_WHOLE_AS_DECIMAL = re.compile(r"(-?(?:0|[1-9][0-9]*))[.,]0{1,2}")
_ROUNDED_ID = re.compile(r"[0-9][.,][0-9]+E\+[0-9]{2}")
_UNSTORABLE = re.compile(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]|(?<=x[0-9A-Fa-f]{4})_")
_ITEM = re.compile(rf" *+({QUOTED})\s*+(?=[,;|\n]|$)|([^,;|\n]++)")
_MEASURE = re.compile(rf" *+(?P<name>{QUOTED}|[^:;]++):(?P<number>[^;]++)|[^; ]")
_DECIMAL = re.compile(r"[-+]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][-+]?[0-9]{1,3})?")
_GROUPED = re.compile(r"[-+]?[0-9]{1,3}([., '’])[0-9]{3}(?:\1[0-9]{3})*(?:(?!\1)[.,][0-9]+)?")
_THOUSAND_OR_DECIMAL = re.compile(r"[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}")
_DIGITS = str.maketrans("٠١٢٣٤٥٦٧٨٩۰۱۲۳۴۵۶۷۸۹٫−", "01234567890123456789.-")
_WIDE = re.compile(r"[\xa0\u202f！-～]")
_LONGEST_EXACT_NUMBER = 15
_AMOUNT = re.compile(r"[^\d#]{0,5}?(\d+(?:[.,'’ ]\d{3}(?!\d))*)(?:[.,](\d\d?)(?!\d))?(?:\D|m2)*")
_URGENCY = {"low": 0, "nothing": 0, "medium": 1, "high": 2}


def number_as_shown(value: float, number_format: str) -> NumberCell:
    """With the zeros that a format such as 000 puts before it."""
    digits = repr(value).removesuffix(".0")
    is_padded = digits.isdigit() and re.fullmatch("0{2,30}", number_format)
    return NumberCell(digits.zfill(len(number_format)) if is_padded else digits)


def read_text(cell: str) -> str:
    """The inverse of `write_text`. Quotes that it would not have needed belong to the text."""
    inner = unquote(cell)
    return inner if inner is not None and _needs_quotes(inner) else composed(cell)


def composed(text: str) -> str:
    """A Mac may save é as an e and an accent."""
    return normalize("NFC", str(text))


def write_text(text: str) -> str:
    """As it is, or as a JSON string where a spreadsheet or the reader would change it."""
    return quote(text) if _needs_quotes(text) else text


def quote(text: object) -> str:
    """As JSON, without the signs that a spreadsheet would change."""
    written = json.dumps(text, ensure_ascii=False)
    return _UNSTORABLE.sub(lambda sign: f"\\u{ord(sign[0]):04x}", written)


def unquote(cell: str) -> str | None:
    if not cell.startswith('"') or not cell.endswith('"'):
        return None
    try:
        text: str = json.loads(cell)
        text.encode()
    except ValueError:
        return None
    return text


def _needs_quotes(text: str) -> bool:
    if not text or text != text.strip() or _UNSTORABLE.search(text):
        return True
    if not is_normalized("NFC", text):
        return True
    if _WHOLE_AS_DECIMAL.fullmatch(text) or _ROUNDED_ID.fullmatch(text) or TOTAL.fullmatch(text):
        return True
    inner = unquote(text)
    return inner is not None and _needs_quotes(inner)


def read_id(cell: str) -> str:
    """`12.0` is the id 12 after a stay in a column of numbers. `007` and `NA` stay as they are."""
    # A spreadsheet keeps 15 digits of a number, and fills up with zeros.
    is_too_long = isinstance(cell, NumberCell) and abs(float(cell)) >= 10**_LONGEST_EXACT_NUMBER
    if is_too_long or _ROUNDED_ID.fullmatch(cell):
        raise InvalidInput(
            message(
                "The spreadsheet has rounded a long id to {cell}. "
                "Format the column as text, and enter the ids again.",
                cell=quoted(cell),
            )
        )
    whole = _WHOLE_AS_DECIMAL.fullmatch(cell)
    if name := whole[1] if whole else read_text(cell):
        return name
    raise InvalidInput(message("The id is empty. Fill it in."))


def read_words(cell: str) -> frozenset[str]:
    words = set()
    for in_quotes, plain in _ITEM.findall(cell):
        inner = unquote(in_quotes)
        if inner is not None:
            words.add(inner)
        elif (word := (in_quotes or plain).strip()) not in ("", "-"):
            words.add(composed(word))
    return frozenset(words)


def write_words(words: Iterable[str]) -> str:
    return ", ".join(
        quote(word) if re.search(r'[,;|"]|^-$', word) or _needs_quotes(word) else word
        for word in sorted(words)
    )


def plain_digits(cell: str) -> str:
    return cell if cell.isascii() else _WIDE.sub(_narrow, cell).translate(_DIGITS)


def _narrow(sign: re.Match[str]) -> str:
    return normalize("NFKC", sign[0])


def may_be_thousands(cell: str) -> bool:
    return not isinstance(cell, NumberCell) and bool(_THOUSAND_OR_DECIMAL.fullmatch(cell))


def read_number(cell: str) -> float:
    """With a decimal point or a decimal comma. A lone separator is taken as the decimal one."""
    text = plain_digits(cell).removesuffix("°")
    if not _DECIMAL.fullmatch(text.replace(",", ".")) and (grouped := _GROUPED.fullmatch(text)):
        text = text.replace(grouped[1], "")
    text = text.replace(",", ".")
    if not _DECIMAL.fullmatch(text) or abs(float(text)) > 1e12:
        raise InvalidInput(
            message("{cell} is no usable number. Write, for example, 12.5.", cell=quoted(cell))
        )
    return float(text)


def write_number(number: float | None) -> float | str | None:
    """A number cell keeps 15 digits, so a number with more goes in as text."""
    return number if number is None or float(f"{number:.15g}") == number else repr(number)


def read_measures(cell: str) -> Measures:
    """'rent: 720; walk to school: 640'."""
    numbers = {}
    for part in _MEASURE.finditer(cell):
        if part["number"] is None:
            raise InvalidInput(
                message(
                    "{cell} is no list of measures. Write, for example, rent: 720; floor: 2.",
                    cell=quoted(cell),
                )
            )
        name, in_quotes = part["name"].strip(), unquote(part["name"])
        number = read_number(part["number"].strip())
        numbers[name if in_quotes is None else in_quotes] = whole_if_it_is(number)
    return Measures(numbers)


def write_measures(measures: Mapping[str, float]) -> str:
    def written(name: str) -> str:
        return quote(name) if re.search(r'[:;"]', name) or _needs_quotes(name) else name

    return "; ".join(f"{written(name)}: {number!r}" for name, number in measures.items())


def whole_if_it_is(number: float) -> float:
    return int(number) if number.is_integer() else number


def read_whole(cell: str, least: int) -> int:
    try:
        number = read_number(cell)
    except InvalidInput:
        number = -1.0
    if may_be_thousands(cell) or not (number.is_integer() and least <= number <= 10**9):
        raise InvalidInput(
            message(
                "{cell} is no whole number from {least} up. Write plain digits, such as 4.",
                cell=quoted(cell),
                least=least,
            )
        )
    return int(number)


def small_number(cell: str) -> int | None:
    """None unless it is a whole number that could count a household's people or a home's beds."""
    digits = _WHOLE_AS_DECIMAL.sub(r"\1", plain_digits(cell)) if len(cell) < 6 else ""
    return int(digits) if digits.isdecimal() and int(digits) <= LARGEST_HOUSEHOLD else None


def read_amount(cell: str) -> float:
    """Money or an area, with its unit. Three digits after a mark are thousands, as in 1.495."""
    found = None if isinstance(cell, NumberCell) else _AMOUNT.fullmatch(plain_digits(cell[:100]))
    number = re.sub(r"\D", "", found[1]) + f".{found[2] or 0}" if found else cell
    return whole_if_it_is(read_number(number))


def yes_or_no(cell: str) -> bool | None:
    """None for any other text."""
    word = _WHOLE_AS_DECIMAL.sub(r"\1", cell) if len(cell) < 9 else cell
    return True if is_word(word, "yes") else False if is_word(word, "no") else None


def read_yes_no(cell: str) -> bool:
    answer = is_word(cell, "closed") or (False if is_word(cell, "open") else yes_or_no(cell))
    if answer is None:
        raise InvalidInput(
            message(
                "{cell} is neither yes nor no. Write yes, or leave it empty.", cell=quoted(cell)
            )
        )
    return answer


def read_priority(cell: str) -> int:
    for name, priority in _URGENCY.items():
        if is_word(cell, name):
            return priority
    if re.fullmatch(r"[-+]?[0-9]+(?:[.,]0+)?", cell):
        return read_whole(cell, least=-(10**9))
    return int(read_yes_no(cell))
