"""The editions of the methods, for a result that leaves the terminal."""

from kuband_cli import __version__
from kuband_cli.readers import maps
from kuband_cli.settings.declarations import SETTINGS

EDITIONS = (
    ("Rain, scintillation, XPD, total attenuation, sky noise", "ITU-R P.618-14"),
    ("Specific attenuation of rain", "ITU-R P.838-3"),
    ("Gas", "ITU-R P.676-13, with the oxygen height of P.676-12"),
    ("Cloud", "ITU-R P.840-9"),
    ("Surface air", "ITU-R P.835 and P.453-14"),
    ("S4", "ITU-R P.531"),
    ("Worst month", "ITU-R P.841"),
    ("Rain height from latitude", "ITU-R P.839-2"),
    ("Fade duration", "ITU-R P.1623-1"),
    ("Modes and frames", "ETSI EN 302 307-1 and -2, EN 301 545-2"),
    ("End-to-end outage, networks, dish pattern, footprints", "kuband's own rules"),
    *((f"Map of {SETTINGS[key].label}", source) for key, source in maps.SOURCES.items()),
    ("Program", f"kuband {__version__}"),
)
