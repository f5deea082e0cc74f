"""The public API as data. To record a release, in its checkout:

python -m tests.signatures > tests/released/signatures-N.json
"""

import dataclasses
import dis
import importlib
import inspect
import json

PACKAGES = ("solvers", "solvers.analysis", "solvers.experiments", "solvers.paper", "planner")


def public_api():
    api = {}
    for package in map(importlib.import_module, PACKAGES):
        for name in package.__all__:
            api |= described(f"{package.__name__}:{name}", getattr(package, name))
    return api


def described(name, thing):
    """By dotted name, the parameters of what is called, and None for what is only read."""
    api = {name: _parameters(thing) if callable(thing) else None}
    if inspect.isclass(thing):
        for member in sorted(m for m in _members(thing) if not m.startswith("_")):
            found = getattr(thing, member, None)
            is_method = inspect.isfunction(found) or inspect.ismethod(found)
            api[f"{name}.{member}"] = _parameters(found) if is_method else None
    return api


def _members(kind):
    for base in (base for base in kind.__mro__ if base.__module__ != "builtins"):
        yield from (*vars(base), *inspect.get_annotations(base))
        if inspect.isfunction(base.__init__):
            steps = dis.get_instructions(base.__init__)
            yield from (step.argval for step in steps if step.opname == "STORE_ATTR")


def _parameters(thing):
    """The name, kind and default of each, in order. One that is required has the default None."""
    made = _factory_defaults(thing)
    return [
        [name, p.kind.name, None if p.default is p.empty else _text(made.get(name, p.default))]
        for name, p in inspect.signature(thing).parameters.items()
    ]


def _factory_defaults(kind):
    fields = dataclasses.fields(kind) if dataclasses.is_dataclass(kind) else ()
    return {f.name: f.default_factory() for f in fields if callable(f.default_factory)}


def _text(default):
    """A blank record stays the same default when it gains a field."""
    if dataclasses.is_dataclass(default) and default == type(default)():
        return "<blank record>"
    return repr(default)


if __name__ == "__main__":
    lines = (f"{json.dumps(name)}: {json.dumps(entry)}" for name, entry in public_api().items())
    print("{", ",\n".join(lines), "}", sep="\n")
