"""Seeded networks, and the planner's own objects for them."""

import numpy as np

from kuband_cli.api.asking import request_of
from kuband_cli.output.progress import ProgressBar
from kuband_cli.questions import plan
from kuband_cli.questions.shared.question import Context

BANDS = {
    "c": {"transponder_eirp": 41, "sat_gt": 0, "sfd": -90, "hub_dish": 6, "dishes": [2.4, 3.0]},
    "ku": {"transponder_eirp": 48, "sat_gt": 4, "sfd": -88, "dishes": [1.2, 1.8]},
    "ka": {"transponder_eirp": 58, "sat_gt": 17, "sfd": -88, "hub_dish": 9, "dishes": [0.74, 1.2]},
}


def order(seed, count):
    """Seeds run through the bands, near the hub and far, with equal, unequal or no commitments."""
    rng, band = np.random.default_rng(seed), list(BANDS)[seed % 3]
    spread = (0.3, 0.3) if seed % 2 else (5, 12)
    north, east = (
        np.array([-6.2, 106.9 + 10 * (1 - seed % 2)]) + rng.uniform(-1, 1, (count, 2)) * spread
    ).T
    sites = {"name": [f"S{n}" for n in range(count)], "latitude_deg": north, "longitude_deg": east}
    if seed % 5:
        shares = rng.uniform(0.1, 1, (2, count)) if seed % 5 > 2 else np.full((2, count), 0.3)
        sites |= {
            "committed_outbound_bps": (4e6 * shares[0]).round(),
            "committed_return_bps": (1e6 * shares[1]).round(),
        }
    target = rng.choice([98.5, 99.2] if band == "ka" else [99.5, 99.8, 99.9])
    prices = {
        "dish_prices": [400, 2500],
        "amplifiers": [2, 6],
        "amplifier_prices": [200, 900],
        "mhz_price": rng.choice([30, 300]),
    }
    return {
        "hub": "jakarta",
        "satellite": "118E",
        "band": band,
        "sites": sites,
        "availability": target,
        "contention": rng.choice([2, 20]),
        **BANDS[band],
        **prices,
    }


def planned(keywords):
    context = Context(plan.QUESTION, request_of(plan.QUESTION, keywords), ProgressBar())
    return plan.results_of(context).network


def unequal(seed):
    """5 to 30 sites across Indonesia, each with rates of its own, and the full catalogues."""
    rng = np.random.default_rng(seed)
    count = rng.integers(5, 31)
    committed_bps = rng.choice([250e3, 500e3, 1e6, 2e6], count)
    sites = {
        "name": [f"S{n}" for n in range(count)],
        "latitude_deg": rng.uniform(-9, 4, count).round(2),
        "longitude_deg": rng.uniform(97, 140, count).round(2),
        "committed_outbound_bps": committed_bps * (seed % 4 > 0),
        "committed_return_bps": committed_bps / 4 * (seed % 4 > 0),
        "outbound_bps": rng.choice([2e6, 4e6, 10e6], count),
        "return_bps": rng.choice([512e3, 1e6, 2e6], count),
    }
    return {
        "hub": "jakarta",
        "satellite": "118E",
        "transponder_eirp": 47,
        "sites": sites,
        "availability": rng.choice([99, 99.5, 99.7]),
        "dish_prices": [250, 400, 1500, 4000],
        "amplifier_prices": [200, 250, 400, 700, 1100],
        "mhz_price": rng.choice([30, 100, 300, 1000]),
    }
