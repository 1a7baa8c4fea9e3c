"""One carrier in a tube without a lineariser: Saleh's curve (1981), scaled to saturation."""

import numpy as np

from kuband_cli.core.arrays import Values, from_db, to_db


def output_backoff_db(input_backoff_db: Values) -> Values:
    """A tube's output back-off, in dB, at this input back-off, on Saleh's curve."""
    with np.errstate(invalid="ignore"):  # an infinite drive has no output
        return input_backoff_db + 2 * to_db((1 + from_db(-input_backoff_db)) / 2)


def input_backoff_db(output_backoff_db: Values) -> Values:
    """Below saturation."""
    amplitude = from_db(-output_backoff_db / 2)
    return -2 * to_db(amplitude / (1 + np.sqrt(1 - amplitude**2)))
