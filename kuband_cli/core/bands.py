"""The satellite bands of ITU Region 3."""

from kuband_cli.core.bounds import Bounds

UPLINKS_GHZ = (Bounds(5.85, 7.075), Bounds(12.7501, 14.8), Bounds(27, 31))
DOWNLINKS_GHZ = (Bounds(3.4, 4.8), Bounds(10.7, 12.75), Bounds(17.7, 21.2))
# Wide enough to hold both directions and every sub-band.
FAMILIES_GHZ = {"C": Bounds(3.4, 7.075), "Ku": Bounds(10.7, 17.3), "Ka": Bounds(17.3001, 31)}
