"""The commands for planning one station's service: `availability`, `size` and `acm`."""

import numpy as np

from kuband_cli.cli.delivery import Job
from kuband_cli.cli.options import Arguments
from kuband_cli.cli.question import Question
from kuband_cli.cli.selection import Selection
from kuband_cli.inputs.choices import Choices
from kuband_cli.inputs.powers import prepare_powered
from kuband_cli.inputs.prepare import prepare, refuse
from kuband_cli.output import service_views
from kuband_cli.studies import acm, availability, size


class AvailabilityQuestion(Question):
    def plan(self, arguments: Arguments, selection: Selection, choices: Choices) -> Job:
        return Job(prepare_powered(selection.sites, choices), self.study, self.view)


class SizeQuestion(Question):
    def plan(self, arguments: Arguments, selection: Selection, choices: Choices) -> Job:
        scenario = prepare(selection.sites, choices)
        return Job(scenario, self.study, self.view, len(choices["dishes_m"]))


class AcmQuestion(Question):
    def plan(self, arguments: Arguments, selection: Selection, choices: Choices) -> Job:
        scenario = prepare_powered(selection.sites, choices)
        no_rate = np.isnan(scenario.number("symbol_rate_baud"))
        scenario = refuse(scenario, no_rate, "acm needs --symbol-rate, such as 2M")
        return Job(scenario, self.study, self.view, len(acm.ladder(choices["standard"])))


_POWERS = "Give --tx-power for the uplink, --sat-eirp for the downlink, or both."

AVAILABILITY = AvailabilityQuestion(
    "availability",
    "With the power that I have, how much of the year does the link work?",
    (
        "availability --city manado --tx-power 8W --sat-eirp 36",
        'availability --all --tx-power 4W --dish 1.2 --modcod "QPSK 1/2"',
    ),
    availability.KEYS,
    availability.run,
    service_views.AVAILABILITY,
    details=_POWERS,
)
SIZE = SizeQuestion(
    "size",
    "Which dish and amplifier should I buy?",
    (
        'size --city manado --availability 99.7 --modcod "QPSK 3/4" --bit-rate 2M',
        "size --city ambon --availability 99.5 --tx-power 6W --dishes 0.98,1.2,1.8",
    ),
    size.KEYS,
    size.run,
    service_views.SIZE,
    details="With --tx-power or --sat-eirp it also names the smallest dish that will do.",
)
ACM = AcmQuestion(
    "acm",
    "What throughput does adaptive coding give over the year?",
    (
        "acm --city manado --symbol-rate 2M --tx-power 4W --dish 1.2 --pol vertical",
        "acm --all --symbol-rate 30M --sat-eirp 49 --dish 1.2 --standard s2",
    ),
    acm.KEYS,
    acm.run,
    service_views.ACM,
    details=_POWERS,
)
