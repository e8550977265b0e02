"""Write HTML and XML. All text is escaped, so that users' words cannot become markup."""

from html import escape

from mainlobe.report.content.basics.blocks import inert


def text(words: object) -> str:
    return escape(inert(words))


def tag(name: str, inside: str = "", /, **attributes: object) -> str:
    """Return an element. `inside` is markup, and `data_name` is written as `data-name`."""
    pairs = (
        f' {key.rstrip("_").replace("_", "-")}="{text(value)}"'
        for key, value in attributes.items()
        if value is not None
    )
    return f"<{name}{''.join(pairs)}>{inside}</{name}>"
