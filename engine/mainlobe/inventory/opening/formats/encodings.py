"""Turn the bytes of a text file into text, in the encoding that it most likely has."""

import codecs
import re
from itertools import islice

from mainlobe.inventory.vocabulary.fields import fields
from mainlobe.support.messages import error

SAMPLE_BYTES = 200_000
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# These are the older encodings that are told apart, by chardet's models of their languages.
CYRILLIC = ("cp1251", "koi8-r", "cp866")
EAST_ASIAN = ("cp932", "euc-jp", "cp949", "big5")
FEWEST_SYLLABLES = 3
_EMPTY_CELL = r"(?<=[\t,;\n]) *\x00+ *(?=[\t,;\r\n]|\Z)"


def decode(file: str, data: bytes, encoding: str | None) -> tuple[str, str]:
    """Return the text and its encoding. A byte-order mark overrules an encoding that is given."""
    marked = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    encoding = marked or encoding or guess_encoding(data)
    try:
        text = data.decode(encoding).lstrip("\ufeff").rstrip("\0")
    except LookupError:
        raise error("unknown-encoding", name=encoding) from None
    except UnicodeDecodeError as cause:
        line = data.count(b"\n", 0, cause.start) + 1
        raise error("bad-encoding", file=file, name=encoding, line=line) from None
    text = without_empty_marks(text)
    sample = text[:SAMPLE_BYTES]
    if len(re.findall(r"[\x00-\x08\x0e-\x19]", sample)) > 2 + len(sample) / 100:
        raise error("wrong-kind", file=file)
    if re.match(r"\s*<(?:!doctype|\?xml|html|table|meta|head)|MIME-Version:", sample, re.I):
        raise error("web-page", file=file)
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise error("bad-encoding", file=file, name=encoding, line=line)
    return text, encoding


def without_empty_marks(text: str) -> str:
    """Remove each NUL that fills a whole cell. Some meters write one for "no value"."""
    return re.sub(_EMPTY_CELL, "", text) if "\0" in text else text


def guess_encoding(data: bytes) -> str:
    if re.search(rb"[ -~]{4}", data[:200]):  # UTF-16 has no such run, so its NULs are in cells.
        data = data.replace(b"\0", b"")
    even, odd = data[:4000:2].count(0), data[1:4000:2].count(0)
    if max(even, odd) > min(len(data), 4000) / 20:
        return "utf-16-le" if odd > even else "utf-16-be"
    if _decodes(data, "utf-8"):
        return "utf-8"
    runs = list(islice(re.finditer(rb"[\x80-\xff]+", data), 2000))
    if sum(_decodes(run[0], "utf-8") for run in runs) > 0.8 * len(runs) > 4:
        return "utf-8"  # It has a damaged line, which `decode` will name.
    # Accented letters come one or two at a time inside a word; Chinese comes in pairs of bytes.
    chinese = sum(
        len(run[0]) > 2 or (len(run[0]) == 2 and not data[run.start() - 1 : run.start()].isalpha())
        for run in runs
    )
    # In Big5 and Shift JIS, the second byte of many a pair looks like a letter.
    in_a_row = re.search(rb"(?:[\x80-\xff][\x40-\xff]){2}", data)
    if (chinese or in_a_row) and (foreign := _foreign_encoding(data)):
        return foreign
    if chinese * 3 >= len(runs) and _decodes(data, "gb18030"):
        return "gb18030"
    return "cp1252" if _decodes(data, "cp1252") else "latin-1"


def _foreign_encoding(data: bytes) -> str | None:
    """Return the encoding of a Cyrillic, Japanese, Korean or traditional Chinese file."""
    import chardet

    cells = (
        cell[0] for cell in re.finditer(rb"[A-Za-z ]{0,20}[\x80-\xff][^\n\t,;]*", data[:5_000_000])
    )
    sample = b"\n".join(dict.fromkeys(islice(cells, 2000)))
    if _has_our_headers(sample) or _is_everyday_chinese(sample):
        return None
    fitting = [
        name for name in (*CYRILLIC, *EAST_ASIAN, "gb18030", "cp1252") if _decodes(data, name)
    ]
    found = chardet.detect(sample, include_encodings=fitting)["encoding"] if fitting else None
    name = codecs.lookup(found).name if found else None
    name = {"euc_jp": "euc-jp", "euc_jis_2004": "euc-jp", "big5hkscs": "big5"}.get(name or "", name)
    if name in CYRILLIC:  # Any bytes can be read as Cyrillic, but only Russian comes out in words.
        words = re.findall(r"[\u0400-\u04ff]{2,}", sample.decode(name))
        is_written = (word.islower() or word.istitle() or word.isupper() for word in words)
        return name if sum(is_written) > 0.7 * len(words) else None
    return name if name in EAST_ASIAN and name in fitting else None


def _has_our_headers(sample: bytes) -> bool:
    """Return whether a text, read as mainland Chinese, has a header that Mainlobe knows."""
    text = sample.decode("gb18030", errors="ignore")
    known = (alias for field in fields().values() for own in field.aliases for alias in own)
    return any(alias in text for alias in known if not alias.isascii())


def _is_everyday_chinese(sample: bytes) -> bool:
    """Return whether a text is nearly all among the 3,755 everyday characters of GB 2312.

    A few names are too little for chardet to tell. Korean syllables have the codes of the first
    two thirds of those characters, so a text that keeps to them is left to chardet.
    """
    pairs = set(re.findall(rb"[\x80-\xff].?", sample))
    everyday = [pair for pair in pairs if re.match(rb"[\xb0-\xd7][\xa1-\xfe]", pair)]
    like_hangul = sum(pair[0] <= 0xC8 for pair in everyday)
    may_be_korean = like_hangul >= max(FEWEST_SYLLABLES, 0.9 * len(everyday))
    return len(everyday) >= 0.75 * len(pairs) and not may_be_korean


def _decodes(data: bytes, encoding: str) -> bool:
    try:
        data.decode(encoding)
    except UnicodeDecodeError:
        return False
    return True
