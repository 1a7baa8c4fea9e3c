"""The probability of rain, site diversity and fade durations, against ITU's validation workbook."""

import numpy as np
from itu_workbook import hold_relative, needs_workbook, read_rows
from pytest import approx

from kuband_cli.core import diversity, fade_duration, geometry
from kuband_cli.readers import maps

pytestmark = needs_workbook


def test_probability_of_rain():
    s = read_rows("P.837-7 Rp", *range(22, 62))
    hold_relative("P.837-7 P0", s, {"AP": maps.rain_probability_pct(s["C"], s["D"])})


def test_joint_outage():
    name = "P.618-14 SD-JP"
    sites, fades = read_rows(name, 21, 22, 24, 25), read_rows(name, *range(21, 37))
    fitted = np.isin(fades["M"], diversity.FITTED_PCT)
    for first_row, pair, letters in ((43, 0, "NQ"), (46, 0, "OR"), (49, 0, "PS"), (52, 2, "UV")):
        s = read_rows(name, *range(first_row, first_row + 3))
        fits = [
            diversity.fit_fades(fades[x][fitted][::-1], sites["G"][pair + i])
            for i, x in enumerate(letters)
        ]
        joint = diversity.joint_outage(fits, (s["D"], s["E"]), sites["J"][pair])
        found = (*joint[1::-1], *(x.sigma for x in fits), *(x.mean for x in fits), *joint[2:])
        hold_relative("P.618-14 joint outage", s, dict(zip("FGJKLMNOP", found, strict=True)))
        distance_km, _ = geometry.baseline(sites["D"][pair : pair + 2], sites["E"][pair : pair + 2])
        assert distance_km == approx(sites["J"][pair], rel=1e-5)


def test_diversity_gain():
    s = read_rows("P.618-14 SD-Gain", *range(21, 42))
    found = diversity.empirical_gain(*(s[letter] for letter in "CDEFG"))
    hold_relative("P.618-14 diversity gain", s, dict(zip("HIN", found, strict=True)))


def test_fade_durations():
    s = read_rows("P.1623-1 Fade Dur", *range(21, 25), *range(32, 39))
    found = fade_duration.fade_durations(*(s[letter] for letter in "CDEFG"))
    hold_relative("P.1623-1 durations", s, dict(zip("IJKNOPQRSTU", found, strict=True)))
