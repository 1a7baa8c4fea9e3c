"""What is built in?"""

from collections.abc import Sequence

import numpy as np

from kuband_cli.output.table import Table
from kuband_cli.readers.cities import City
from kuband_cli.readers.sites import text_array
from kuband_cli.settings import catalogues
from kuband_cli.settings.catalogues import Modcod
from kuband_cli.settings.declarations import SETTINGS, SITE_KEYS
from kuband_cli.settings.text import printable, slug


def cities(found: Sequence[City]) -> Table:
    values = {key: [city.values.get(key, np.nan) for city in found] for key in SITE_KEYS}
    columns = {
        "city": text_array([slug(city.path.stem) for city in found]),
        "name": text_array([city.name for city in found]),
        "province": text_array([city.texts.get("province") for city in found]),
        **{key: column for key, column in values.items() if not SETTINGS[key].strict},
        "source": text_array([city.texts.get("source") for city in found]),
        "file": text_array([printable(str(city.path)) for city in found]),
    }
    return Table.of(columns | values)


def satellites() -> Table:
    names, slots, bands = zip(*catalogues.satellites(), strict=True)
    return Table.of({"name": names, "longitude_deg": slots, "bands": bands})


def modcods(standard: str | None = None) -> Table:
    modes: Sequence[Modcod] = catalogues.coded_modcods()
    if standard is not None:
        modes = catalogues.of_standard(SETTINGS["standard"].parse(standard, "--standard"))
    figures = ("standard", "bits_per_symbol", "esn0_db", "ebn0_db")
    columns = {name: [getattr(mode, name) for mode in modes] for name in figures}
    return Table.of({"modcod": [mode.name for mode in modes], **columns})
