"""Turn the bytes of a text file into text."""

import codecs

from mainlobe.support.messages import error

# These are what spreadsheets are saved in, in the countries of the shipped rule sets.
CANDIDATES = (
    "ascii", "utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "gb18030",
    "big5hkscs", "cp932", "euc-jp", "cp949", "cp1251", "koi8-r", "cp1252", "cp1253", "cp1254",
)  # fmt: skip
MARKS = (codecs.BOM_UTF8, codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)


def encoding_of(data: bytes, given: str | None) -> str:
    """Return the encoding that the user names, or else the one that chardet finds.

    The option holds for a whole run, so it leaves alone a file that is marked as Unicode.
    """
    import chardet

    given = None if data.startswith(MARKS) else given
    name = (
        given
        or chardet.detect(
            data, max_bytes=len(data) + 1, include_encodings=CANDIDATES, compat_names=False
        )["encoding"]
    )
    try:
        name = codecs.lookup(name or "utf-8").name
    except LookupError:
        raise error("unknown-encoding", name=name) from None
    return "utf-8" if name in ("ascii", "utf-8-sig") else name


def decode(file: str, data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding).lstrip("\ufeff")
    except UnicodeDecodeError as cause:
        line = data.count(b"\n", 0, cause.start) + 1
        raise error("bad-encoding", file=file, name=encoding, line=line) from None
