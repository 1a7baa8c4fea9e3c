"""Antennas, spreading, noise and interference: the terms that a link budget adds up."""

from typing import NamedTuple

import numpy as np

from kuband_cli.core.arrays import Values, from_db, to_db
from kuband_cli.core.bounds import checked

LIGHT_SPEED_M_S = 299_792_458.0
BOLTZMANN_DBW_K_HZ = float(to_db(1.380649e-23))
AMBIENT_K = 290.0
MEDIUM_K = 275.0
COSMIC_K = 2.7


class Receiver(NamedTuple):
    sky_noise_k: Values
    system_noise_k: Values  # at the LNB's input
    gt_db_k: Values


def wavelength_m(frequency_ghz: Values) -> Values:
    """The wavelength in free space, in metres."""
    return LIGHT_SPEED_M_S / (frequency_ghz * 1e9)


@checked
def free_space_loss_db(frequency_ghz: Values, range_km: Values) -> Values:
    """The loss between two isotropic antennas, in dB (ITU-R P.525)."""
    return 2 * to_db(4 * np.pi * range_km * 1000 / wavelength_m(frequency_ghz))


@checked
def dish_gain_dbi(frequency_ghz: Values, dish_m: Values, efficiency: Values) -> Values:
    """The gain of a circular aperture on its axis, in dBi."""
    return to_db(efficiency * (np.pi * dish_m / wavelength_m(frequency_ghz)) ** 2)


def sky_noise_k(
    absorption_db: Values, medium_k: Values = MEDIUM_K, cosmic_k: Values = COSMIC_K
) -> Values:
    """The brightness of a sky that absorbs so much (ITU-R P.618-14 section 3)."""
    passed = from_db(-absorption_db)
    return medium_k * (1 - passed) + cosmic_k * passed


def receiver(
    gain_dbi: Values,
    absorption_db: Values,
    rx_loss_db: Values,
    lnb_noise_k: Values,
    ground_noise_k: Values,
) -> Receiver:
    """An earth station's noise and G/T. Gas, cloud and rain absorb; scintillation does not."""
    sky_k = sky_noise_k(absorption_db)
    passed = from_db(-rx_loss_db)
    system_k = (sky_k + ground_noise_k) * passed + AMBIENT_K * (1 - passed) + lnb_noise_k
    return Receiver(sky_k, system_k, gain_dbi - rx_loss_db - to_db(system_k))


def noise_figure_k(noise_figure_db: Values) -> Values:
    """The noise temperature, in kelvin, of a noise figure."""
    return AMBIENT_K * (from_db(noise_figure_db) - 1)


def later_stages_k(lnb_gain_db: Values, cable_loss_db: Values, receiver_nf_db: Values) -> Values:
    """The noise of the cable and the receiver, at the LNB's input (Friis)."""
    return noise_figure_k(cable_loss_db + receiver_nf_db) / from_db(lnb_gain_db)


def cn0_dbhz(eirp_dbw: Values, loss_db: Values, gt_db_k: Values) -> Values:
    """The link equation: carrier to noise density at a receiver."""
    return eirp_dbw - loss_db + gt_db_k - BOLTZMANN_DBW_K_HZ


def combine_db(*ratios_db: Values) -> Values:
    """The carrier's ratio to several noises and interferers together, which add as powers."""
    return -to_db(sum(from_db(-ratio_db) for ratio_db in ratios_db))


def interference_penalty_db(threshold_db: Values, ci_db: Values) -> Values:
    """The extra C/N that makes up for interference; infinite where no power does."""
    return -to_db(np.maximum(1 - from_db(threshold_db - ci_db), 0))
