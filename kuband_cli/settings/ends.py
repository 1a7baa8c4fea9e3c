"""Settings for one end of a link: from_KEY, to_KEY and hub_KEY."""

import functools
from dataclasses import replace

from kuband_cli.errors import InputError
from kuband_cli.settings import keys
from kuband_cli.settings.declarations import OF_A_STATION, SETTINGS
from kuband_cli.settings.keys import Key
from kuband_cli.settings.kinds import Number, Setting

ENDS = {"from": "sender's", "to": "receiver's", "hub": "hub's"}


def split_end(key: str) -> tuple[str, str]:
    """The end, if the key names one, and the plain key."""
    end, _, plain = key.partition("_")
    return (end, plain) if end in ENDS and plain in OF_A_STATION else ("", key)


@functools.cache
def setting_of(key: str) -> Setting:
    """The setting of a key, which may name an end, as hub_dish_m does."""
    if key in SETTINGS:
        return SETTINGS[key]
    end, plain = split_end(key)
    setting = SETTINGS[plain]
    assert isinstance(setting, Number)
    label = f"{ENDS[end]} {setting.label}"
    return replace(
        setting, key=key, option="", label=label, default=None, per_site=False, strict=True
    )


def identify(typed: str) -> Key | None:
    """As `keys.identify`, but the key may name an end."""
    if key := keys.identify(typed):
        return key
    end, _, rest = typed.replace("-", "_").replace(" ", "_").partition("_")
    key = keys.identify(rest) if end.lower() in ENDS else None
    if key is None:
        return None
    if key.setting.key not in OF_A_STATION:
        raise InputError(f"{typed}: {key.setting.key} is the same at both ends; leave {end}_ out")
    return Key(typed, setting_of(f"{end.lower()}_{key.setting.key}"), key.unit)
