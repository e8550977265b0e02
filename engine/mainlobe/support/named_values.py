"""Read the `NAME=VALUE` texts that the command line and the app both take."""

from mainlobe.support.messages import error


def pairs(option: str, given: list[str] | None) -> dict[str, str]:
    """Turn `NAME=VALUE` texts into a mapping."""
    found: dict[str, str] = {}
    for text in given or []:
        name, _, value = (part.strip() for part in text.replace("＝", "=").partition("="))
        if not name or not value or found.setdefault(name, value) != value:
            raise error("not-a-pair", option=option, value=text)
    return found


def by_file(option: str, given: list[str] | None) -> dict[str, str]:
    """Turn `[FILE=]VALUE` texts into a mapping by file, in which "" stands for every file."""
    texts = [text if "=" in text or "＝" in text else f"*={text}" for text in given or []]
    return {"" if file == "*" else file: name for file, name in pairs(option, texts).items()}


def as_texts(values: dict[str, str]) -> list[str]:
    """Turn either kind of mapping back into its texts."""
    return [f"{name}={value}" if name else value for name, value in values.items()]
