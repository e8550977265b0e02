"""Mainlobe from Python: `check`, the `Result` that it returns, and a `Project`."""

from inspect import Parameter, Signature
from typing import Any

from mainlobe import checking
from mainlobe.project.project import Project, is_project
from mainlobe.request import OPTIONS, Request
from mainlobe.result import Result
from mainlobe.support.messages import error, language

__all__ = ["Project", "Result", "check"]
KEYWORDS = {n: own for n, own in OPTIONS.items() if n != "files" and not own.is_of_writing}


def check(*files: Any, progress: checking.Progress | None = None, **options: Any) -> Result:
    """Check stations and points against a rule set. The arguments are `mainlobe check`'s.

    `files`, `points`, `buildings` and `answers` are paths or polars frames, singly or in lists.
    If one of the `files` is a project, the run is stored there, and the options hold for it alone.
    `progress` is called with the number of points done and the number in all. Raises
    `MainlobeError` if it cannot run.
    """
    if unknown := options.keys() - KEYWORDS.keys():
        raise TypeError(f"check() got an unexpected keyword argument {min(unknown)!r}")
    request = Request.of(files=files, **options)
    with language(request.lang):
        project, request = with_project(request)
        if project:
            return project.run(request, progress)
        return Result(checking.findings_of(request, progress))


def with_project(request: Request) -> tuple[Project | None, Request]:
    """Return the project that a request names among its files, if any, and the rest of it."""
    are_projects = [is_project(each) for each in request.files]
    if not any(are_projects):
        return None, request
    if sum(are_projects) > 1:
        raise error("several-projects")
    rest = [each for each, is_one in zip(request.files, are_projects, strict=True) if not is_one]
    return Project(str(request.files[are_projects.index(True)])), request.with_options(files=rest)


# `help(mainlobe.check)` and editors show each option by its name, with its default.
check.__signature__ = Signature(  # type: ignore[attr-defined]
    [
        Parameter("files", Parameter.VAR_POSITIONAL),
        *(Parameter(n, Parameter.KEYWORD_ONLY, default=own.default) for n, own in KEYWORDS.items()),
        Parameter("progress", Parameter.KEYWORD_ONLY, default=None),
    ],
    return_annotation=Result,
)
