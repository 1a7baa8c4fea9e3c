"""The few inputs that stand under a short answer's headline."""

import numpy as np

from kuband_cli.output.assumptions import Assumption, of_one_end
from kuband_cli.scenario.scenario import Scenario

_VARIES = "per site"


def _common(end: Scenario) -> dict[str, Assumption]:
    """The inputs that all of an end's sites share, by key."""
    return {item.setting.key: item for item in of_one_end(end) if item.value != _VARIES}


def _satellite(end: Scenario, inputs: dict[str, Assumption], with_elevation: bool) -> list[str]:
    elevations = end.sites.own("elevation_deg")
    is_one = with_elevation and len(set(elevations.tolist())) == 1 and not np.isnan(elevations[0])
    if "satellite" not in inputs:
        return [f"elevation {elevations[0]:.1f}°"] if is_one else []
    return [
        f"satellite {inputs['satellite'].value}" + (f" at {elevations[0]:.1f}°" if is_one else "")
    ]


def _carrier(inputs: dict[str, Assumption]) -> list[str]:
    rates = [
        inputs[x].value for x in ("bit_rate_bps", "carrier_baud", "symbol_rate_baud") if x in inputs
    ]
    modes = [inputs["modcod"].value] if "modcod" in inputs else []
    return [" at ".join([*modes, *rates[:1]])] if modes or rates else []


def _name(end: Scenario, otherwise: str) -> str:
    names = end.sites.names
    return names[0] if (names == names[0]).all() else otherwise


def _dishes(pairs: Scenario) -> str:
    ends = list(pairs.ends.values())
    options = pairs.settings.options
    sizes = [x["dish_m"].value if "dish_m" in x else "their own" for x in map(_common, ends)]
    if "dish_m" in options and not options.keys() & {"from_dish_m", "to_dish_m"}:
        return f"--dish sets both ends to {sizes[0]}: see --from-dish and --to-dish"
    places = [
        f"{size} at {_name(end, 'the others')}" for size, end in zip(sizes, ends, strict=True)
    ]
    return f"dishes of {' and '.join(places)}"


def _hub(hub: Scenario) -> str:
    """Its hardware, and which of it was assumed."""
    inputs = _common(hub)
    words = {"dish_m": "{} dish", "upc_db": "{} of power control", "tx_power": "{} sent"}
    parts = [
        text.format(inputs[key].value) + " (assumed)" * (inputs[key].origin == "default")
        for key, text in words.items()
        if key in inputs
    ]
    return f"Hub {_name(hub, '')}: {', '.join(parts)}"


def main_inputs(scenario: Scenario) -> list[str]:
    """As "Satellite 95E at 55.2°, R0.01 107.8 mm/h, 2.4 m dish, BPSK at 512 kbit/s"."""
    ends = scenario.ends
    station = next(iter(ends.values()))
    inputs = _common(station)
    if "from" in ends:
        parts = _satellite(station, inputs, with_elevation=False)
        parts += [_dishes(scenario)] if "dish_m" in scenario.settings.keys else []
        line = "; ".join(parts)
    else:
        parts = _satellite(station, inputs, with_elevation=True)
        parts += [str(inputs["r001_mm_h"])] if "r001_mm_h" in inputs else []
        parts += [f"{inputs['dish_m'].value} dish"] if "dish_m" in inputs else []
        line = ", ".join([*parts, *_carrier(inputs)])
    lines = [line[0].upper() + line[1:]] if line else []
    return [*lines, _hub(ends["hub"])] if "hub" in ends else lines
