"""Texts that remember what they were made of, so that no code need read their words."""

import json
from collections.abc import Callable, Iterable, Mapping
from typing import Any

# A message with a code that starts so tells the user of the command line to pass an option.
ADVICE = "advice."
# The flag of an option has itself as its code.
FLAG = "--"


class Message(str):
    """A text with its code, its arguments and its parts. One that only joins others has no code."""

    code: str
    arguments: Mapping[str, Any]
    parts: tuple[str, ...]


def made_of(parts: Iterable[str], code: str = "", /, **arguments: Any) -> Message:
    own = Message("".join(parts := tuple(parts)))
    own.code, own.arguments, own.parts = code, arguments, parts
    return own


def joined(*parts: str) -> Message:
    return made_of(parts)


def separated(parts: Iterable[str], between: str) -> Message:
    return made_of([own for part in parts for own in (between, part)][1:])


def flag(name: str) -> Message:
    """Mark the flag of an option, such as `--crs`, for which the app has other words."""
    return made_of([name], name)


def code_of(text: object) -> str:
    return text.code if isinstance(text, Message) else ""


def parts_of(text: str) -> tuple[str, ...]:
    return text.parts if isinstance(text, Message) else (text,)


def options_in(text: str) -> list[Message]:
    """Return each flag in a text, and each of its sentences that tell of an option."""
    if not isinstance(text, Message):
        return []
    if text.code.startswith((ADVICE, FLAG)):
        return [text]
    return [own for part in text.parts for own in options_in(part)]


def without_advice(text: str, for_flag: Callable[[Message], str] = str) -> str:
    """Leave out each sentence that tells of an option, with the space before it."""
    if not (isinstance(text, Message) and options_in(text)):
        return text
    if text.code.startswith(FLAG):
        return for_flag(text)
    kept: list[str] = []
    for part in text.parts:
        if not code_of(part).startswith(ADVICE):
            kept.append(without_advice(part, for_flag))
        elif kept and type(kept[-1]) is str:
            kept[-1] = kept[-1].rstrip()
    return made_of(kept, text.code, **text.arguments)


def as_data(text: str) -> Any:
    """Return a text as JSON holds it. Its words are kept, as a later release may have others."""
    if not isinstance(text, Message):
        return text
    return {"code": text.code, "arguments": text.arguments, "parts": list(map(as_data, text.parts))}


def from_data(data: Any) -> str:
    if isinstance(data, str):
        return data
    return made_of(map(from_data, data["parts"]), data["code"], **data["arguments"])


def as_stored(text: str) -> str | None:
    """Return what the column `message_parts` holds for a message."""
    return json.dumps(as_data(text), ensure_ascii=False) if options_in(text) else None


def message_of(problem: Mapping[str, Any]) -> str:
    """Return the message of a row of the problems, with its parts if the row keeps them."""
    parts = problem.get("message_parts")
    return from_data(json.loads(parts)) if parts else problem["message"]
