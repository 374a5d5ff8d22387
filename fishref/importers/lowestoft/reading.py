"""The files of the Lowestoft VPA suite: an index, and a data file for each quantity."""

import os
import re
from collections import Counter
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import numpy as np

from fishref.errors import InputError, Problems
from fishref.importers.common.draft import Draft, Imported, cells_like
from fishref.importers.lowestoft.index import find_files, sam_key
from fishref.phrases import listing
from fishref.stock.units import fish, kilograms, usual_name
from fishref.tables.age_table import AgeTable
from fishref.tables.files import files_in, read_text
from fishref.tables.lowestoft import LowestoftFile, read_lowestoft
from fishref.tables.remarks import Remarks


class _Signs(NamedTuple):
    """What marks a quantity: its codes, and patterns for the title and the file name's end."""

    codes: tuple[int, ...]
    title: str
    name: str


_WEIGHT, _NUMBERS = r"(weight|\bwt\b)", r"(number|at.age(?!.*\bwt\b)|\.n\b)"
# The first match wins, so the more particular titles come first.
_QUANTITIES = {
    "unused": _Signs(
        (9, 10, 21),
        r"tuning|fleet|survey|oldest age|last year|terminal",
        r"dis?ton|fleet\w*|survey\w*|tun\w*|ef",
    ),
    "discards_weight": _Signs(
        (23,), rf"^(?!.*stock)(discard.*{_WEIGHT}|.*{_WEIGHT}.*discard)", r"wedis?|dw"
    ),
    "discarded": _Signs((22,), rf"^(?!.*stock).*discard.*{_NUMBERS}", r"dis?num|dn"),
    "f_before_spawning": _Signs((7,), r"(\bf\b|fishing|harvest).*(before|spwn)", r"fprop|propf|pf"),
    "m_before_spawning": _Signs((8,), r"(\bm\b|natural).*(before|spwn)", r"mprop|propm|pm"),
    "maturity": _Signs((6,), r"matur|ogive", r"mat|matprop|maturity|mo"),
    "natural_mortality": _Signs((5,), r"natural mort", r"natmort?|nm|(?<![a-z])m"),
    "fishing_mortality": _Signs((11, 12, 27), r"fishing mort|harvest", r"fatage|(?<![a-z])f"),
    "stock_weight": _Signs((4,), rf"stock.*{_WEIGHT}|{_WEIGHT}.*stock", r"west|wstock|sw"),
    "landings_weight": _Signs((), rf"land.*{_WEIGHT}|{_WEIGHT}.*land", r"wela(nd)?|lw"),
    "catch_weight": _Signs((3, 26), rf"catch.*{_WEIGHT}|{_WEIGHT}.*catch", r"weca|wcatch|cw"),
    "landed": _Signs((), rf"land.*{_NUMBERS}", r"lanum|ln"),
    "caught": _Signs((2, 25), rf"catch.*{_NUMBERS}", r"canum|catage|cn"),
    "numbers": _Signs((12, 13, 28), r"(stock|population).*(number|\.n\b)", r"natage|(?<![a-z])n"),
    "total": _Signs((1, 24), r"landings|catch|yield", r"[cl]aton|ca|la"),
}
_LANDED_PART = {2: "landed", 3: "landings_weight"}
_HIGHEST = dict.fromkeys(("f_before_spawning", "m_before_spawning", "maturity"), 1.001)
_HIGHEST |= {"natural_mortality": 20, "fishing_mortality": 20}
_OPTIONAL = ("unused", "total")
_DISCARDS = ("discarded", "discards_weight")


def read(path: Path) -> Imported:
    draft = Draft("")
    index, title, listed = find_files(path, draft.remarks)
    folder = path if os.path.isdir(path) else path.parent
    draft.name = (
        re.sub(r"\W*index( file)?\W*$", "", title, flags=re.IGNORECASE) or folder.resolve().name
    )
    files = _read_all(listed, draft.remarks)
    found = _assign(files, listed, draft.remarks)
    for key in ("fishing_mortality", "numbers"):
        if key not in found:
            _look_beside(folder, listed, key, files, found, draft.remarks)
    if not set(found) - {"total"}:
        cause = "no Lowestoft table at age was found"
        raise InputError(path, cause, "Name the index file, with its data files beside it")
    _take_tables(draft, {key: files[file] for key, file in found.items()})
    draft.about = " ".join(
        [folder.resolve().name, *(f"{f.stem} {files[f].title}" for f in found.values())]
    )
    sources = (f"{key} from {file.name}" for key, file in found.items() if key in draft.tables)
    draft.remarks.note(f"took {listing(sources, most=20)}")
    idle = {"total"} | (set() if "landed_fraction" in draft.tables else set(_DISCARDS))
    idle |= set() if "landings_weight" in draft.tables else {"discards_weight"}
    used = {index, *(file for key, file in found.items() if key not in idle)}
    draft.unused = [
        file.name for file in dict.fromkeys(files_in(folder) + listed) if file not in used
    ]
    return Imported([draft], [path, *files])


def _by_sign(sign: str, text: str) -> str | None:
    ending = "$" if sign == "name" else ""
    matches = (
        key
        for key, signs in _QUANTITIES.items()
        if re.search(f"({getattr(signs, sign)}){ending}", text.lower()[-200:])
    )
    return next(matches, None)


def _read_all(paths: list[Path], remarks: Remarks) -> dict[Path, LowestoftFile]:
    """A file that cannot be read is an error, unless it is plainly one that is not needed."""
    files, problems = {}, Problems()
    for path in paths:
        own = Remarks()
        try:
            files[path] = read_lowestoft(path, own)
        except InputError as error:
            title = read_text(path, Remarks()).partition("\n")[0]
            signs = {sam_key(path, paths)} - {None}
            signs = signs or {_by_sign("name", path.stem), _by_sign("title", title)} - {None}
            if not signs <= {*_OPTIONAL, *_DISCARDS}:
                problems.errors.append(error)
            elif not signs:
                remarks.warn(f"{path.name} was not read: {error.cause}.")
        else:
            remarks.extend(own)
            files[path] = _without_negatives(files[path], remarks)
    problems.raise_any()
    return files


def _without_negatives(file: LowestoftFile, remarks: Remarks) -> LowestoftFile:
    """The suite and SAM both write a missing value as a negative number."""
    if not (negative := file.table.values < 0).any():
        return file
    remarks.note(
        f"the {negative.sum()} negative values in {file.table.origin.name} are missing ones"
    )
    return replace(
        file, table=replace(file.table, values=np.where(negative, np.nan, file.table.values))
    )


def _identify(path: Path, file: LowestoftFile, codes: set[int]) -> str | None:
    """Title, file name and code each vote, and the values can veto. A tie has no answer."""
    votes: Counter[str | None] = Counter({_by_sign("title", file.title): 4})
    votes[_by_sign("name", path.stem)] += 3
    if file.code in _LANDED_PART and codes & {file.code + 20, file.code + 23}:
        votes[_LANDED_PART[file.code]] += 2
    else:
        votes.update({key: 2 for key, signs in _QUANTITIES.items() if file.code in signs.codes})
    highest = np.nanmax(file.table.values, initial=0)
    possible = {
        key: count
        for key, count in votes.items()
        if key and highest <= _HIGHEST.get(key, np.inf)
        if not (key == "numbers" and highest <= _HIGHEST["fishing_mortality"] and count <= 2)
        if not file.yearly or key in (*_OPTIONAL, *_HIGHEST)
    }
    best = [key for key, count in possible.items() if count == max(possible.values())]
    return best[0] if len(best) == 1 else None


def _assign(
    files: dict[Path, LowestoftFile], listed: list[Path], remarks: Remarks
) -> dict[str, Path]:
    """SAM's names outrank any title and code."""
    found = {key: path for path in files if (key := sam_key(path, listed))}
    named, codes = set(found), {file.code for file in files.values()}
    for path, file in files.items():
        key = _identify(path, file, codes)
        if sam_key(path, listed) or key in named:
            continue
        if key is None:
            remarks.warn(
                f"{path.name} was left out: its code, title, name and values do not agree on what "
                "it holds."
            )
        elif key in found and key not in _OPTIONAL:
            cause = f"it and {found[key].name} both seem to hold {key}"
            raise InputError(path, cause, "Correct the title and the code on its first two lines")
        elif key != "unused":
            found[key] = path
            if file.code not in (*_QUANTITIES[key].codes, *_LANDED_PART, 25, 26):
                remarks.warn(
                    f"{path.name} has code {file.code}, but its title or name says {key}, and it "
                    "was read as that."
                )
    return found


def _look_beside(
    folder: Path,
    listed: list[Path],
    key: str,
    files: dict[Path, LowestoftFile],
    found: dict[str, Path],
    remarks: Remarks,
) -> None:
    """Index files often omit F and N, which the assessment wrote later."""
    matches = {}
    # Beside SAM's cn.dat, a cn_F.dat is the catch of fleet F.
    fleets = tuple(f"{path.stem}_" for path in listed if sam_key(path, listed))
    for path in [p for p in files_in(folder) if p not in listed and not p.stem.startswith(fleets)]:
        if _by_sign("name", path.stem) == key:
            matches[path] = read_lowestoft(path, remarks)
        elif path.suffix.lower() in (".txt", ".dat"):
            with Problems().caught():
                file = read_lowestoft(path, Remarks())
                matches |= {path: file} if _identify(path, file, set()) == key else {}
    if len(matches) == 1:
        files |= matches
        found[key] = next(iter(matches))
    elif matches:
        remarks.warn(
            f"{listing(p.name for p in matches)} could each hold {key}. List the right one in the "
            "index."
        )


def _exceeds(first: AgeTable, second: AgeTable) -> bool:
    """Over the cells that both tables have."""
    return bool(np.nansum(cells_like(first, second) - 1.001 * second.values) > 0)


def _take_tables(draft: Draft, found: dict[str, LowestoftFile]) -> None:
    tables = {key: file.table for key, file in found.items() if key != "total"}
    landed, caught = tables.pop("landed", None), tables.pop("caught", None)
    discarded, weights = tables.pop("discarded", None), tables.get("discards_weight")
    if (
        discarded
        and caught
        and not landed
        and found["caught"].code == 2
        and "landed_fraction" not in tables
    ):
        landed, caught = caught, None
        if "catch_weight" in tables and "landings_weight" not in tables:
            tables["landings_weight"] = tables.pop("catch_weight")
        draft.remarks.note("beside discards, the files with codes 2 and 3 are landings")
    if landed and caught and _exceeds(landed, caught):
        landed, caught = caught, landed
        if {"catch_weight", "landings_weight"} <= set(tables):
            tables["catch_weight"], tables["landings_weight"] = (
                tables["landings_weight"],
                tables["catch_weight"],
            )
        draft.remarks.warn(
            "The files marked as landings exceed those marked as catch, so they were swapped."
        )
    draft.tables = tables
    if landed and discarded and not caught:
        draft.add_discards(landed, discarded, weights)
    elif evidence := caught or landed:
        draft.add_catch(evidence)
    if landed and caught and "landed_fraction" not in tables:
        draft.add_landed_fraction(landed, caught)
    if "catch_weight" not in tables and "landings_weight" in tables:
        tables["catch_weight"] = tables["landings_weight"]
        draft.remarks.note("the landings' weights serve as catch weights")
        if "landed_fraction" not in tables:
            del tables["landings_weight"]
    for key, unit_key, size in (
        ("stock_weight", "weight", kilograms),
        ("numbers", "numbers", fish),
    ):
        stated = re.findall(r"\((?:units\s*:)?([^()]*)\)", found[key].title) if key in found else []
        if units := [unit for unit in stated if size(unit.strip())]:
            draft.keys[f"units.{unit_key}"] = usual_name(units[-1].strip()) or units[-1].strip()
