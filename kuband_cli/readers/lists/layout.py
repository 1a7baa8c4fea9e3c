"""Decide what each column of a list is."""

from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from kuband_cli.errors import InputError, notify, quoted
from kuband_cli.readers.lists.cells import Source, is_blank
from kuband_cli.readers.lists.coordinate_columns import ROLES, ListColumn, find_coordinates
from kuband_cli.readers.lists.coordinate_titles import HEMISPHERES, words
from kuband_cli.readers.lists.header import CARRIED, Said, known_key, likely_columns
from kuband_cli.readers.lists.name_column import name_column
from kuband_cli.readers.lists.plain_titles import plain_key, plain_meanings
from kuband_cli.readers.lists.sheet import SEARCHED_COLUMNS, Rows
from kuband_cli.settings import keys
from kuband_cli.settings.declarations import LABELS, SETTINGS, TEXTS, varies_by_site
from kuband_cli.settings.keys import Key
from kuband_cli.settings.kinds import Number
from kuband_cli.settings.text import fold

_SAME_THING = {"availability_pct": "exceedance_pct"}
_FILLERS = {"id", "name", "nama", "no", "nomor", "number", "code", "kode", "spot", "site"}
_OTHER_WORD = {"hub": "gateway", "beam": "berkas"}
_EVERYDAY_WORDS = ("year", "months")  # keys that a list is likely to mean in another sense


class Layout(NamedTuple):
    """The columns of a list, by their position."""

    titles: list[str]
    name: int | None
    sources: list[Source]
    carried: dict[int, str]
    labels: dict[str, int]  # the columns of a site's hub and beam

    @property
    def latitude(self) -> int:
        return next(s.positions[0] for s in self.sources if s.key.setting.key == "latitude_deg")

    def describe(self) -> str:
        """How the columns were read, where their titles are not their keys."""

        def label(position: int) -> str:
            return (
                quoted(self.titles[position]) if self.titles[position] else f"column {position + 1}"
            )

        used: dict[tuple[int, ...], list[str]] = (
            {} if self.name is None else {(self.name,): ["name"]}
        )
        for source in sorted(self.sources, key=lambda source: source.positions):
            used.setdefault(source.positions, []).append(source.key.setting.key)
        for role, position in self.labels.items():
            used[(position,)] = [role]
        return ", ".join(
            f"{' + '.join(map(label, positions))} as {' and '.join(names)}"
            for positions, names in used.items()
            if [self.titles[position] for position in positions] != names
        )


def find_layout(
    titles: list[str],
    sample: Rows,
    said: Sequence[Said],
    origin: str,
    wanted: Collection[str] = (),
    wanted_labels: Collection[str] = (),
) -> Layout:
    """What each column is, for a command that has the `wanted` settings and labels.

    An error's message continues the words "the column".
    """
    columns = [
        ListColumn(i, title, [row[i] for row in sample if i < len(row) and not is_blank(row[i])])
        for i, title in enumerate(titles)
    ]
    given, taken = _given(columns, said)
    untaken = [column for column in columns if column.position not in taken]
    labelled = _labelled(untaken, wanted_labels, given, origin)
    labelled |= {role: column for role, column in given.items() if role in LABELS}
    taken |= {column.position for column in labelled.values()}
    free = [column for column in columns if column.position not in taken]
    known = {
        c.position: _as_meant(key, wanted) for c in free if c.text and (key := _key(c, wanted))
    }
    maybe_places = [
        column._replace(key=key if key and key.setting.key in HEMISPHERES else None)
        for column in free
        if (key := known.get(column.position)) or column.position < SEARCHED_COLUMNS
        if key is None or key.setting.key in ("name", *HEMISPHERES)
    ]
    sources = find_coordinates(maybe_places, given)
    if "latitude_deg" not in _meanings(sources):
        raise InputError(f"of the latitude is missing; name it, as in {likely_columns(sample)}")
    sources += [
        Source(column.key, (column.position,))
        for role, column in given.items()
        if column.key and role not in ("name", *HEMISPHERES)
    ]
    sources += _by_name(_unused(free, sources), known, sources, origin, wanted)
    sources += _by_value([c for c in _unused(free, sources) if c.position not in known], sources)
    rest = _unused(free, sources)
    name = given.get("name") or name_column(rest, known)
    for column in rest[:SEARCHED_COLUMNS]:
        if column != name and column.position not in known:
            _warn_of_near_miss(column, _meanings(sources), origin, wanted)

    # Scripts rely on a column staying in the result, so only the usual names leave it.
    used = {source.positions[0]: source.key.setting.key for source in sources}
    used |= {name.position: "name"} if name else {}
    left_out = {i for i, role in used.items() if not titles[i] or _is_usual_name(titles[i], role)}
    carried: dict[int, str] = {}
    labels: set[str] = set()
    for column in columns:
        if column.position not in left_out:
            suffix = f" (column {column.position + 1})" if column.text in labels else ""
            carried[column.position] = column.label + suffix
            labels.add(column.label + suffix)
    return Layout(
        titles,
        name and name.position,
        sources,
        carried,
        {role: c.position for role, c in labelled.items()},
    )


def _is_usual_name(title: str, role: str) -> bool:
    key = known_key(title)
    return key is not None and not key.setting.strict and (role == "name") == (key.setting in TEXTS)


def _as_meant(key: Key, wanted: Collection[str]) -> Key:
    """What an everyday title means to a command that has no use for its usual setting.

    To `plan`, a site's BUC is the amplifier that it owns, and its EIRP is the transponder's.
    """
    usual = key.setting.key
    title = fold(key.typed)
    if usual in wanted:
        return key
    if usual == "tx_power" and "buc" in title and "amplifier_w" in wanted:
        return key._replace(setting=SETTINGS["amplifier_w"])
    if (
        usual == "sat_eirp_dbw"
        and not title.startswith("sateirp")
        and "transponder_eirp_dbw" in wanted
    ):
        return key._replace(setting=SETTINGS["transponder_eirp_dbw"])
    return key


def _labelled(
    columns: Sequence[ListColumn],
    wanted: Collection[str],
    given: Mapping[str, ListColumn],
    origin: str,
) -> dict[str, ListColumn]:
    """The columns of the hub and the beam. A title such as "Beam ID" counts if one is wanted."""
    found = {fold(column.text): column for column in columns if fold(column.text) in LABELS}
    for role in wanted:
        for column in columns[:SEARCHED_COLUMNS]:
            telling = set(words(column.text)) - _FILLERS
            is_named = telling in ({role}, {f"{role}id"}, {f"spot{role}"}, {_OTHER_WORD[role]})
            if role in given or role in found or not (is_named or role in telling):
                continue
            if is_named:
                found[role] = column
            elif not any(x.text for x in columns if set(words(x.text)) - _FILLERS == {role}):
                notify(
                    f"{origin}: the column {quoted(column.text)} is only carried through; if it "
                    f"names each site's {role}, give --column {role}={column.handle}"
                )
    return found


def _key(column: ListColumn, wanted: Collection[str]) -> Key | None:
    try:
        key = keys.identify(column.text)
    except InputError:
        if column.title.axis and column.title.doubt < 2:  # "Lat (min)"
            return None
        raise
    if key is None or not key.setting.strict or fold(column.text) == fold(key.setting.key):
        return key
    # "Range (km)" or "Spacing" may be about something else, so a variant of a strict setting's
    # title must leave no doubt of its unit, and its values must fit.
    setting = key.setting
    if not isinstance(setting, Number) or setting.key not in wanted:
        return None
    has_unit = bool(key.unit) or not setting.bounds.unit
    fitting = sum(_fits(key, cell) for cell in column.cells)
    return key if has_unit and 2 * fitting > len(column.cells) else None


def _fits(key: Key, cell: str) -> bool:
    try:
        key.setting.read(cell, key.unit)
    except InputError:
        return False
    return True


def _given(
    columns: Sequence[ListColumn], said: Sequence[Said]
) -> tuple[dict[str, ListColumn], set[int]]:
    """The columns that --column names, by their role; and the positions of all of them."""
    given: dict[str, ListColumn] = {}
    roles: dict[int, str] = {}
    titles = [column.text for column in columns]
    for item in said:
        found = item.find(titles)
        if not found:
            listed = ", ".join(filter(None, titles[:30])) or f"1 to {len(titles)}"
            raise InputError(f"{quoted(item.header)} of --column is not there; it has {listed}")
        if len(found) > 1 and item.role != CARRIED:
            raise InputError(f"{quoted(item.header)} is there twice; give --column its position")
        column = columns[found[0]]
        if roles.setdefault(column.position, item.role) != item.role or item.role in given:
            raise InputError(f"{quoted(column.label)}, or {item.role}, is in two --column options")
        roles |= dict.fromkeys(found, item.role)
        if item.role not in (CARRIED, *ROLES, *LABELS):
            setting = SETTINGS[item.role]
            unit = keys.unit_in(column.text, setting) or item.unit
            column = column._replace(key=Key(column.label, setting, unit))
        if item.role != CARRIED:
            given[item.role] = column
    return given, set(roles)


def meaning_of(key: Key) -> str:
    """The key under which a column's values are kept."""
    return _SAME_THING.get(key.setting.key, key.setting.key)


def _meanings(sources: Sequence[Source]) -> set[str]:
    return {meaning_of(source.key) for source in sources}


def _unused(columns: Sequence[ListColumn], sources: Sequence[Source]) -> list[ListColumn]:
    used = {position for source in sources for position in source.positions}
    return [column for column in columns if column.position not in used]


def _by_name(
    columns: Sequence[ListColumn],
    known: Mapping[int, Key],
    settled: Sequence[Source],
    origin: str,
    wanted: Collection[str],
) -> list[Source]:
    present = [key.setting.key for key in (*known.values(), *(source.key for source in settled))]
    found: dict[str, Source] = {}
    for column in columns:
        key = known.get(column.position)
        if key is None or key.setting in TEXTS:
            continue
        if key.setting.key in _EVERYDAY_WORDS and key.setting.key not in wanted:
            continue
        if not varies_by_site(key.setting):
            notify(
                f"{origin}: the column {quoted(key.typed)} is only carried through; "
                f"set it for the whole run with {key.setting.flag}"
            )
            continue
        key = keys.settle(key, column.cells, present)
        meaning = meaning_of(key)
        if meaning in found:
            raise InputError(
                f"{quoted(key.typed)} repeats {quoted(found[meaning].key.typed)}: both are "
                f"{meaning}; rename one, or give --column none={column.handle}"
            )
        if meaning not in _meanings(settled):
            doubted = column.handle if keys.is_loose(key) else ""
            found[meaning] = Source(key, (column.position,), doubted=doubted)
    return list(found.values())


def _by_value(columns: Sequence[ListColumn], settled: Sequence[Source]) -> list[Source]:
    """Everyday titles. Of two for one setting, neither is taken."""
    found = [
        Source(key, (column.position,))
        for column in columns[:SEARCHED_COLUMNS]
        if (key := plain_key(column.text, column.cells))
    ]
    meanings = [meaning_of(source.key) for source in (*settled, *found)]
    return [source for source in found if meanings.count(meaning_of(source.key)) == 1]


def _warn_of_near_miss(
    column: ListColumn, present: set[str], origin: str, wanted: Collection[str]
) -> None:
    """A misspelt dish column would otherwise give every site the default dish in silence."""
    meant: list[Key | None] = [key for key, _ in plain_meanings(column.text)]
    meant = meant or [known_key(column.text)]
    near = [key.setting if key else keys.resembled(column.text, wanted) for key in meant]
    for setting in [s for s in near if s and varies_by_site(s) and s.key not in present][:1]:
        notify(
            f"{origin}: the column {quoted(column.text)} is only carried through; if it is the "
            f"{setting.label}, call it {setting.key} or give --column {setting.key}={column.handle}"
        )
