"""Every site of a list, in its order and with its own code, whether or not it was computed."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from kuband_cli.core.arrays import Array
from kuband_cli.output.language import Language
from kuband_cli.output.report.model import STATUS_WORDS, Listing, Part, words_in
from kuband_cli.output.table import Table
from kuband_cli.readers.codes import code_title
from kuband_cli.readers.sites import Failure, Sites, text_array


def failed_sites(sites: Sites) -> list[Failure]:
    """The listed sites that were left out."""
    return list(dict.fromkeys(sites.failures))


def with_every_site(sites: Sites, columns: Mapping[str, Array], language: Language) -> Listing:
    """A row for each listed site: its code, name and status, and these columns if it was computed.

    `columns` has one value for each computed site, with a `status` among `STATUS_WORDS`.
    """
    failures = failed_sites(sites)
    title = code_title(sites)
    rows = np.r_[sites.rows, [failure.row for failure in failures]].astype(int)
    of_failures: dict[str, list[Any]] = {
        "site": [failure.name for failure in failures],
        "status": [failure.fault.value for failure in failures],
        "latitude_deg": [failure.latitude_deg for failure in failures],
        "longitude_deg": [failure.longitude_deg for failure in failures],
    }
    whole = {}
    titles = {}
    if title or rows.any():
        codes = [*sites.carried[title], *(x.carried.get(title) for x in failures)] if title else []
        whole["code"] = text_array(codes or [str(row) if row else None for row in rows.tolist()])
        titles["code"] = title or language.say("Row")
    for name, values in {"site": sites.names, **columns}.items():
        blank = None if values.dtype == object else np.nan
        whole[name] = np.r_[
            values,
            np.array(
                of_failures.get(name, [blank] * len(failures)),
                values.dtype if blank is None else float,
            ),
        ]
    whole["status"] = words_in(
        language, text_array([STATUS_WORDS[status] for status in whole["status"]])
    )
    from_one_list = len(set(sites.origins[sites.rows > 0])) == 1
    order = np.argsort(rows, kind="stable") if from_one_list else np.arange(len(rows))
    return Listing(
        Table.of({name: values[order] for name, values in whole.items()}), list(whole), titles
    )


def left_out(sites: Sites, language: Language) -> list[Part]:
    """The part that names the sites that were not computed, if there are any."""
    if not sites.failures:
        return []
    blank = {"status": text_array([]), "latitude_deg": np.array([]), "longitude_deg": np.array([])}
    listing = with_every_site(sites.take(slice(0)), blank, language)
    if title := code_title(sites):
        failures = failed_sites(sites)
        table = listing.table.with_columns(
            {"code": text_array([x.carried.get(title) for x in failures])}
        )
        listing = Listing(table, listing.names, {"code": title})
    return [
        Part(
            language.say("Sites that were left out"),
            listing=listing,
            sheet=language.say("Left out"),
        )
    ]
