"""The satellite bands of ITU Region 3."""

from kuband_cli.core.bounds import Bounds

UPLINKS_GHZ = (Bounds(5.85, 7.075), Bounds(12.7501, 14.8), Bounds(27, 31))
DOWNLINKS_GHZ = (Bounds(3.4, 4.8), Bounds(10.7, 12.75), Bounds(17.7, 21.2))
# Wide enough to hold both directions and every sub-band.
FAMILIES_GHZ = {"C": Bounds(3.4, 7.075), "Ku": Bounds(10.7, 17.3), "Ka": Bounds(17.3001, 31)}

# An uplink and a downlink frequency well inside each band.
PRESETS_GHZ = {
    "c": (6.175, 3.95),
    "ext-c": (6.575, 3.55),
    "ku": (14.25, 12.5),
    "ext-ku": (13.875, 11.575),
    "ka": (29.75, 19.95),
}
