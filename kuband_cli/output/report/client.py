"""What a client's copy leaves out: the bidder's costs, and what is said only to the planner."""

from kuband_cli.output.columns import SUMS
from kuband_cli.output.report.model import Part, Report
from kuband_cli.settings.declarations import SETTINGS
from kuband_cli.settings.kinds import Money, Setting
from kuband_cli.wording import Note

_COLUMNS = {*SUMS, "expected_credit_pct"}
# These notes advise, or speak of credits and profits. The others are caveats, which a client needs.
_CODES = {
    *("hub-takes-all", "hub-very-large", "tightened", "months-at-most", "profit-at-least"),
    *("other-sites", "other-currencies", "other-terms", "tolerance-over-margin"),
    *("values-not-in-the-result", "target-not-in-the-result", "hardware-not-known"),
}


def is_confidential(setting: Setting) -> bool:
    """Every sum of money is, but the fee that the client pays."""
    return isinstance(setting, Money) and setting.key != "fee"


def is_for_the_planner(note: Note) -> bool:
    about = SETTINGS.get(note.values.get("key", ""))
    return note.code in _CODES or (about is not None and is_confidential(about))


def without_costs(report: Report) -> Report:
    """Without any column of costs. Sentences and pictures are each command's own care."""

    def cleared(part: Part) -> Part:
        if part.listing is None:
            return part
        names = [name for name in part.listing.names if name not in _COLUMNS]
        return part._replace(listing=part.listing._replace(names=names))

    return report._replace(parts=[cleared(part) for part in report.parts])
