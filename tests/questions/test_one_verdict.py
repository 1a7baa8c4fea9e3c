"""Every command gives the same verdict on the same hardware, and its advice works."""

import random
import re

import pytest
from running import kuband, rows, seeds

CITIES = ("ambon", "manado", "sentani", "kupang", "medan", "timika")


def says_yes(found):
    (verdict,) = {row["meets_target"] for row in found}
    return verdict == "yes"


@pytest.mark.parametrize("seed", seeds(60))
def test_one_verdict(seed):
    pick = random.Random(seed).choice
    city = pick(CITIES)
    dish_m = pick([0.9, 1.2, 1.8])
    target_pct = pick([99, 99.5, 99.7, 99.9])
    carrier = f"--pol vertical --tx-power {pick([1, 2, 4])}W --modcod {pick(['BPSK', 'qpsk-3/4'])}"
    star = f"{city} --hub jakarta --direction up {carrier}"
    path = f"{carrier} --from {city} --to jakarta --from-dish {dish_m} --to-dish 4.5"
    target = f"--availability {target_pct}"

    (found,) = rows(f"availability {star} --dish {dish_m}")
    expected = float(found["availability_pct"]) >= target_pct and found["status"] == "ok"
    (sized,) = rows(f"size {star} --dishes {dish_m} {target}")
    assert says_yes([sized]) == expected
    assert bool(sized["smallest_dish_m"]) == expected
    assert says_yes(rows(f"link {path} {target}")) == expected
    assert says_yes(rows(f"link {path} {target} --broadcast")) == expected


def test_two_watts_and_a_small_dish_will_do_at_ambon():
    star = "ambon --hub jakarta --direction up --pol vertical --tx-power 2W --modcod qpsk-3/4"
    assert float(rows(f"availability {star} --dish 1.2")[0]["availability_pct"]) > 99.7
    assert float(rows(f"size {star} --availability 99.7")[0]["smallest_dish_m"]) <= 1.2


@pytest.mark.parametrize("seed", seeds(40))
def test_advice_works_when_it_is_typed(seed):
    pick = random.Random(seed).choice
    city = pick(CITIES)
    command, options = pick(
        [
            (f"link {city} jakarta", {"--bit-rate": pick(["20M", "60M"])}),
            (f"link {city} jakarta", {"--tx-power": "0.2W", "--availability": "99.7"}),
            (f"link {city} jakarta --duplex", {"--bit-rate": "20M"}),
            (f"link --from jakarta --to {city},biak --broadcast", {"--bit-rate": "45M"}),
            (f"size {city} --hub jakarta", {"--tx-power": "0.1W"}),
        ]
    )

    def typed():
        return " ".join([command, *(f"{flag} {value}" for flag, value in options.items())])

    said = kuband(typed()).out
    assert "yes" not in {row["meets_target"] for row in rows(typed()) if "size" not in command}
    advice = re.search(r"works with: (.*(?:\n  .*)*)", said)[1]
    options |= dict(re.findall(r"(--[a-z-]+) ('[^']+'|\S+)", advice))
    assert "works with" not in kuband(typed()).out
    assert "yes" in {row["meets_target"] for row in rows(typed())}
