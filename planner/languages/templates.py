"""HTML templates that write their sentences as messages, in one language."""

from __future__ import annotations

from jinja2 import Environment, PackageLoader, StrictUndefined

from solvers.text import Language, for_display, in_context, message, plural


def environment_for(package: str, language: Language, folder: str = "templates") -> Environment:
    """Whatever is filled in is put into the language, and then escaped."""
    environment = Environment(
        loader=PackageLoader(package, folder),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        finalize=lambda value: for_display(value, language),
    )
    environment.globals |= {"message": message, "plural": plural, "in_context": in_context}
    environment.globals["language"] = language
    environment.filters["number"] = language.number
    return environment
