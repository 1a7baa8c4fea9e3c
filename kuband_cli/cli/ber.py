"""The `ber` command, which also works without a site."""

from dataclasses import replace

from kuband_cli.cli.options import Arguments
from kuband_cli.cli.question import Question
from kuband_cli.cli.selection import Selection, names_sites
from kuband_cli.errors import InputError
from kuband_cli.inputs.choices import Choices
from kuband_cli.inputs.sites import Sites
from kuband_cli.output import views
from kuband_cli.studies import ber


def channels_without_site(choices: Choices) -> tuple[Selection, Choices]:
    """Each S4 value stands in for a site."""
    if "iono_s4" in choices.options:
        raise InputError("--iono-s4 is scaled to a link's frequency, so it needs a site")
    values = choices["s4"]
    sites = Sites.named([f"S4 {s4:g}" for s4 in values], {"s4": values})
    return Selection(sites, ()), replace(choices.without("s4"), keys=ber.KEYS_WITHOUT_SITE)


class BerQuestion(Question):
    def select(self, arguments: Arguments, choices: Choices) -> tuple[Selection, Choices]:
        if names_sites(arguments):
            return super().select(arguments, choices)
        if not choices.given("s4"):
            raise InputError("choose sites with --city NAME or --all, or give --s4")
        return channels_without_site(choices)


BER = BerQuestion(
    "ber",
    "What Eb/No does the scintillating channel need?",
    ("ber --city manado", "ber --s4 0.1 --s4 0.3 --target-ber 1e-6"),
    ber.KEYS,
    ber.run,
    views.BER,
    details="--s4 needs no site, and without one it is repeatable.",
)
