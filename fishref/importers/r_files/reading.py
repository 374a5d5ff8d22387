"""Finding stocks and fits among the objects of an R file, by their structure."""

import importlib
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from fishref.errors import InputError, Problems
from fishref.importers.common.draft import Draft, Imported
from fishref.importers.r_files.asap_text import refuse_asap_text
from fishref.phrases import listing
from fishref.tables.advice import FROM_OPTIONS, setting
from fishref.tables.files import read_start
from fishref.tables.r.file import read_r_file
from fishref.tables.r.objects import NotAsExpected, RObject

_NAMES = {
    "flr": "an FLStock",
    "sam": "a SAM fit",
    "asap": "an ASAP run",
    "wham": "a WHAM fit",
    "bam": "a BAM run",
    "ss3": "an SS_output list",
}
_DEEPEST = 6


class Context(NamedTuple):
    """What an importer has beside its object: the file, all that it holds, and `--where`."""

    path: Path
    contents: RObject
    where: dict[str, str]


class _Found(NamedTuple):
    """One model, or a list of models of one kind, each with its name in that list."""

    kind: str
    name: str
    models: list[tuple[str, RObject]]
    many: bool = False


def kind_of(thing: RObject) -> str | None:
    names, classes = set(thing.slot("names").texts), thing.classes
    if "FLStock" in classes or {"stock.n", "harvest.spwn", "m.spwn"} <= set(thing.attributes):
        return "flr"
    if {"data", "conf", "pl"} <= names:
        return "sam"
    if {"rep", "input", "years"} <= names:
        return "wham"
    if {"t.series", "a.series", "parms"} <= names:
        return "bam"
    if {"timeseries", "derived_quants", "parameters"} <= names:
        return "ss3"
    return "asap" if "info" in names and thing["info"]["program"].text.startswith("ASAP") else None


def _search(thing: RObject, depth: int = 0, workspace: bool = False) -> Iterator[_Found]:
    if kind := kind_of(thing):
        yield _Found(kind, thing.name, [("", thing)])
    elif depth < _DEEPEST and isinstance(thing.value, list) and not thing.texts:
        items = [(name, item) for name, item in thing.items() if item]
        if "msam" in thing.classes:  # each member takes the class, by which it is refused
            joint = {"class": thing.slot("class")}
            items = [(n, RObject(m.value, m.attributes | joint, m.name)) for n, m in items]
        kinds = {kind_of(item) for _, item in items}
        if not workspace and len(kinds) == 1 and (kind := kinds.pop()):
            yield _Found(kind, thing.name, items, many=True)
        else:
            yield from (found for _, item in items for found in _search(item, depth + 1))


def holds_fit(contents: RObject, workspace: bool) -> bool:
    return any(_search(contents, workspace=workspace))


def read(path: Path, where: dict[str, str] | None = None) -> Imported:
    return read_kind(None, path, where)


def read_kind(kind: str | None, path: Path, where: dict[str, str] | None = None) -> Imported:
    """The one model or list of models in a file, which must be of `kind` if that is given."""
    refuse_asap_text(path, read_start(path, 2000))
    (contents, workspace), where = read_r_file(path), dict(where or {})
    try:
        every = list(_search(contents, workspace=workspace))
    except NotAsExpected as fault:
        raise _unusable(path, fault) from None
    found = _choose(path, contents, every, kind, where.pop("object", None))
    if where and found.kind != "flr":
        cause = f"{_NAMES[found.kind]} has no {listing(where)} to choose from"
        raise InputError(path, cause, "Remove it from --where")
    imported, problems = Imported([], [path], found.many, kind=found.kind), Problems()
    module = "..ss3.saved_list" if found.kind == "ss3" else f".{found.kind}"
    draft_of = importlib.import_module(module, __package__).draft_of
    for index, (label, model) in enumerate(found.models, 1):
        with problems.caught():
            try:
                draft: Draft = draft_of(model, Context(path, contents, where))
            except NotAsExpected as fault:
                raise _unusable(path, fault) from None
            draft.name = label or draft.name or path.name.rpartition(".")[0] or path.name
            draft.about += f" {draft.name} {path.resolve().parent.name}"
            imported.drafts.append(draft)
            draft.name += f" {index}" if found.many and not label else ""
    for name, uses in Counter(draft.name for draft in imported.drafts).items():
        for index, draft in enumerate(
            [d for d in imported.drafts if d.name == name and uses > 1], 1
        ):
            draft.name += f" {index}"
    imported.errors = problems.errors
    if workspace:
        root = found.name.partition("$")[0].partition("[")[0]
        used = {root, *(name for draft in imported.drafts for name in draft.other_objects)}
        imported.unused = [f"the object {name}" for name, _ in contents.items() if name not in used]
    return imported


def _unusable(path: Path, fault: NotAsExpected) -> InputError:
    fix = "Save the whole stock or fit again, as its program made it"
    return InputError(path, f"it cannot be imported, because {str(fault).lstrip('$@')}", fix)


def _choose(
    path: Path, contents: RObject, every: list[_Found], kind: str | None, wanted: str | None
) -> _Found:
    fitting = [found for found in every if kind in (None, found.kind)]
    if wanted is not None:
        members = [
            _Found(found.kind, model.name, [(label, model)])
            for found in fitting
            for label, model in found.models
            if found.many and wanted in (label, model.name)
        ]
        fitting = [found for found in fitting if found.name == wanted] or members
    if len(fitting) == 1:
        return fitting[0]
    held = [
        f"{f.name or 'the object'} ({'a list, each ' if f.many else ''}{_NAMES[f.kind]})"
        for f in every
    ]
    if fitting or (every and wanted):
        example = setting(FROM_OPTIONS, "where", {"object": (fitting or every)[0].name})
        cause = "it holds" if fitting else f"it has no object {wanted}, but holds"
        raise InputError(path, f"{cause} {listing(held)}", f"Choose one, as in {example}")
    if every:
        cause = f"it does not hold {_NAMES[str(kind)]}, but {listing(held)}"
        raise InputError(path, cause, f"Import it as {every[0].kind}, or leave out the kind")
    others = [f"{name} ({_described(item)})" for name, item in contents.items() if name]
    what = listing(others) if others and not contents.classes else _described(contents)
    *most, last = _NAMES.values()
    fix = f"Name a file that holds {', '.join(most)} or {last}, or a data frame"
    raise InputError(path, f"it holds no stock or fit that is known, but {what}", fix)


def _described(thing: RObject) -> str:
    if thing.classes:
        return f"class {thing.classes[0]}"
    if isinstance(thing.value, list):
        return "text" if thing.texts else "a list"
    return "no data" if thing.value is None else "numbers"
