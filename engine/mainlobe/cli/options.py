"""Give commands the options that `Request` declares, and a few that are the command line's own."""

import functools
import inspect
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Context, Option

from mainlobe.request import OPTIONS, Request, flag_of, from_typed

TYPES = {"one": str, "number": int, "flag": bool, "many": list[str], "pairs": list[str]}
KEYWORD = inspect.Parameter.KEYWORD_ONLY
READING = [name for name, option in OPTIONS.items() if option.is_of_reading]


def declared(name: str) -> Any:
    option = OPTIONS[name]
    if name == "files":
        return Argument(metavar=option.metavar, help=option.help)
    return Option(flag_of(name), metavar=option.metavar, help=option.help)


Files = Annotated[
    list[Path],
    Argument(
        metavar="FILE...",
        help="Files or folders with tables of stations and points.",
        readable=False,
    ),
]
Encoding = Annotated[str | None, declared("encoding")]
Formats = Annotated[str, declared("formats")]
Lang = Annotated[str, declared("lang")]
Templates = Annotated[Path | None, declared("templates")]
Run = Annotated[
    Path, Option(metavar="DIR", help="The folder of an earlier check's results.", readable=False)
]
RunLang = Annotated[str | None, Option(metavar="en|zh", help="The language. Default: the run's.")]
FailOn = Annotated[
    str, Option(metavar="VERDICT,...", help="Exit with status 1 if one of these occurs.")
]
Out = Annotated[Path, Option(metavar="DIR", help="The folder for the results.", readable=False)]


@dataclass(frozen=True)
class Typed:
    """What the user typed. An option that has only its default is not here."""

    values: dict[str, Any]  # Those of a request.
    others: set[str]  # The names of the command's own.

    @property
    def lang(self) -> str | None:
        return self.values.get("lang")

    def request(self) -> Request:
        return Request.of(**{name: from_typed(name, value) for name, value in self.values.items()})


def taking(*names: str) -> Callable[[Callable[..., None]], Callable[..., None]]:
    """Add these options of a request to a command, whose first argument gets them as `Typed`."""

    def added(name: str) -> inspect.Parameter:
        option = OPTIONS[name]
        kind: Any = TYPES[option.form] if option.default is not None else TYPES[option.form] | None
        annotation = Annotated[kind, declared(name)]
        return inspect.Parameter(name, KEYWORD, default=option.default, annotation=annotation)

    def decorate(command: Callable[..., None]) -> Callable[..., None]:
        @functools.wraps(command)
        def with_options(context: Context, **values: Any) -> None:
            given = {
                n
                for n in values
                if getattr(context.get_parameter_source(n), "name", "") != "DEFAULT"
            }
            # `--lang` may stand before the command, or in the environment.
            given |= {"lang"} if getattr(context.find_root().command, "chosen", None) else set()
            own = {name: values.pop(name) for name in names}
            command(
                Typed({n: v for n, v in own.items() if n in given}, given - set(names)), **values
            )

        own = [
            each.replace(kind=KEYWORD)
            for each in list(inspect.signature(command).parameters.values())[1:]
        ]
        required = [each for each in own if each.default is each.empty]
        parameters = [
            inspect.Parameter("context", KEYWORD, annotation=Context),
            *required,
            *map(added, names),
            *(each for each in own if each not in required),
        ]
        with_options.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
        with_options.__annotations__ = {each.name: each.annotation for each in parameters}
        return with_options

    return decorate


def verdicts(listed: str) -> set[str]:
    from mainlobe.assess.verdicts.decision import VERDICTS
    from mainlobe.support.messages import error

    words = {word.strip().upper() for word in listed.split(",") if word.strip()}
    for word in words - set(VERDICTS):
        raise error("choice", option="--fail-on", value=word, allowed=", ".join(VERDICTS))
    return words
