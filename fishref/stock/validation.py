"""Pydantic validation of a YAML document, with errors that name the line, cause and fix."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Any, TypeVar

from pydantic import BaseModel, ConfigDict, ValidationError, model_validator

from fishref.errors import InputError, Problems, nearest
from fishref.phrases import listing
from fishref.stock.yaml_file import Document, Key, dotted

_ANY = "*"
_LARGEST_FRACTION = 5  # the limit of a share is 1, and that of an s.d. of logarithms up to this


class Section(BaseModel):
    """A set of keys in a YAML file. A key with no value counts as absent."""

    model_config = ConfigDict(
        extra="forbid",
        frozen=True,
        allow_inf_nan=False,
        coerce_numbers_to_str=True,
        defer_build=True,
    )

    @model_validator(mode="before")
    @classmethod
    def _drop_blanks(cls, data: Any) -> Any:
        if not isinstance(data, dict):
            return data
        known = [field.alias or name for name, field in cls.model_fields.items()]
        return {k: v for k, v in data.items() if v is not None or k not in known}


Model = TypeVar("Model", bound=Section)


def validate(model: type[Model], document: Document) -> Model:
    try:
        return model.model_validate(document.data)
    except ValidationError as failure:
        known = known_keys(model)
        Problems(_explain(error, document, known) for error in failure.errors()[:20]).raise_any()
        raise


def without_faults(model: type[Model], document: Document) -> Document:
    """The document less the keys that fail, so that the rest can be checked too."""
    try:
        model.model_validate(document.data)
    except ValidationError as failure:
        data = {name: dict(v) if isinstance(v, dict) else v for name, v in document.data.items()}
        for error in failure.errors():
            outer, inner, *_ = (*error["loc"], None, None)
            section = data.get(str(outer))
            if isinstance(section, dict) and inner in section:
                del section[inner]
            elif not (isinstance(section, dict) and inner):
                data.pop(str(outer), None)
        return replace(document, data=data)
    return document


def known_keys(model: type[Section]) -> list[Key]:
    return [key for key in _every_key(model) if key[-1] != _ANY]


def open_keys(model: type[Section]) -> list[Key]:
    """The keys under which the user chooses the names, such as `management.points`."""
    return [key[:-1] for key in _every_key(model) if key[-1] == _ANY]


def _every_key(model: type[Section]) -> Iterator[Key]:
    schema = model.model_json_schema()
    return _known_keys(schema, schema.get("$defs", {}), ())


def _known_keys(schema: dict[str, Any], definitions: dict[str, Any], key: Key) -> Iterator[Key]:
    if "$ref" in schema:
        schema = definitions[schema["$ref"].rsplit("/", 1)[1]]
    for choice in (each for kind in ("anyOf", "oneOf", "allOf") for each in schema.get(kind, [])):
        yield from _known_keys(choice, definitions, key)
    if isinstance(schema.get("items"), dict):
        yield from _known_keys(schema["items"], definitions, key)
    if schema.get("type") == "object" and "properties" not in schema:
        yield (*key, _ANY)
    for name, inner in schema.get("properties", {}).items():
        yield (*key, name)
        yield from _known_keys(inner, definitions, (*key, name))


def _explain(error: Any, document: Document, known: list[Key]) -> InputError:
    key = tuple(part for part in error["loc"] if not str(part).startswith("<"))
    place, name = document.place(*key), dotted(key)
    if error["type"] == "extra_forbidden":
        fix = _suggest_key(key, known, _beside(key, document))
        return InputError(place, f"`{name}` is not a known key", fix)
    if error["type"] == "missing":
        return InputError(place, f"`{name}` is missing", "Add it")
    if error["type"] == "value_error":
        cause, _, fix = str(error["ctx"]["error"]).partition(". ")
        return InputError(place, f"`{name}` {cause}", fix)
    given = error["input"]
    shown = {dict: "a set of keys", list: "a list", type(None): "blank"}.get(type(given))
    wanted = error["msg"].split(", unable to")[0].replace("Input should", "It must")
    if error["type"] in ("model_type", "dict_type"):
        wanted = "It must be a set of `key: value` pairs"
    elif error["type"] in ("tuple_type", "list_type"):
        wanted = "It must be a list, such as [2, 6]"
    elif name.endswith(("average_years", "selectivity_years", "f_years", "discard_years")):
        wanted = "It must be a count of years, such as 5, or a range, such as [2011, 2015]"
    elif advice := _as_fraction(error):
        wanted += f". {advice}"
    return InputError(place, f"`{name}` is {shown or str(given)[:60]}", wanted)


def _as_fraction(error: Any) -> str:
    """The advice for a percentage: one with its sign, or a number too large for a share."""
    typed = re.fullmatch(r"(\d+\.?\d*) ?(%?)", str(error["input"]))
    if not typed:
        return ""
    fraction, bounds = float(typed[1]) / 100, error.get("ctx", {})
    highest = bounds.get("le", bounds.get("lt", 0))
    too_large = 0.01 < fraction <= min(highest, 1) and highest <= _LARGEST_FRACTION
    if too_large or (typed[2] and error["type"] == "float_parsing"):
        return f"It is a fraction, not a percentage: write {typed[1]}% as {fraction:g}"
    return ""


def _beside(key: Key, document: Document) -> list[str]:
    """The keys that are given in the same section."""
    section: Any = document.data
    for part in key[:-1]:
        section = section.get(part) if isinstance(section, dict) else None
    return list(section) if isinstance(section, dict) else []


def _suggest_key(key: Key, known: list[Key], given: list[str]) -> str:
    parent, word = tuple(part for part in key[:-1] if isinstance(part, str)), str(key[-1])
    siblings = [str(other[-1]) for other in known if other[:-1] == parent]
    elsewhere = [
        f"`{dotted(other)}`"
        for other in known
        if other[-1] == word and len(other) <= 2 and other[0] not in ("males", "assessment")
    ]
    if (close := nearest(word, siblings)) and close not in given:
        return f"The nearest key is `{dotted((*parent, close))}`"
    if elsewhere:
        return f"Move it to {' or '.join(elsewhere)}"
    return f"Use one of {listing(siblings, most=20)}"
