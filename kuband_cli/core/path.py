"""The atmosphere on one Earth-space path: the propagation methods, chained."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from kuband_cli.core import xpd
from kuband_cli.core.air import Air, surface_air
from kuband_cli.core.arrays import Values, sin_deg, where
from kuband_cli.core.cloud import TYPICAL_LIQUID_KG_M2, Cloud, cloud_attenuation
from kuband_cli.core.gas import Gas, gas_attenuation, humid_gas_db
from kuband_cli.core.ippolito import simple_rain
from kuband_cli.core.rain import RainPath, rain_fade, rain_path
from kuband_cli.core.s4 import S4, S4Source, path_s4
from kuband_cli.core.scintillation import Turbulence, scintillation_fade_db, turbulence
from kuband_cli.core.xpd import Xpd

RAIN_MODELS = ("p618", "ippolito")


class Station(NamedTuple):
    """A place and its climate; or, with arrays, any number of places."""

    latitude_deg: Values
    altitude_m: Values
    elevation_deg: Values
    r001_mm_h: Values
    temperature_c: Values
    humidity_pct: Values
    rain_height_km: Values
    cloud_liquid_kg_m2: Values = TYPICAL_LIQUID_KG_M2
    water_vapour_kg_m2: Values = np.nan  # exceeded for 5%; without it, gas is that of mean air


class Rain(NamedTuple):
    k: Values
    alpha: Values
    specific_attenuation_db_km: Values
    slant_length_km: Values
    effective_length_km: Values
    rain_db: Values


class Attenuation(NamedTuple):
    gas_db: Values
    cloud_db: Values
    rain_db: Values
    scint_db: Values
    total_attenuation_db: Values


def total_attenuation_db(
    gas_db: Values, cloud_db: Values, rain_db: Values, scint_db: Values
) -> Values:
    """ITU-R P.618-14 section 2.5."""
    return gas_db + np.sqrt((rain_db + cloud_db) ** 2 + scint_db**2)


@dataclass(frozen=True)
class SlantPath:
    """What does not depend on the percentage of the year is computed once, when first needed.

    Give frequencies and tilts axes of their own, and each step is done only along the axes that
    it depends on: the air once a site, the gas once a frequency.
    """

    station: Station
    frequency_ghz: Values
    tilt_deg: Values
    dish_m: Values
    efficiency: Values
    s4_source: S4Source = field(default_factory=S4Source)
    rain_model: str = "p618"
    rain_rate_mm_h: Values = np.nan  # for `ippolito`, at a percentage other than 0.01

    @cached_property
    def _sine(self) -> Values:
        """Of the elevation, which every method needs."""
        return sin_deg(self.station.elevation_deg)

    @cached_property
    def air(self) -> Air:
        site = self.station
        return surface_air(site.temperature_c, site.humidity_pct, site.altitude_m)

    @cached_property
    def gas(self) -> Gas:
        return gas_attenuation(self.frequency_ghz, self.station.elevation_deg, self.air, self._sine)

    @cached_property
    def humid_gas_db(self) -> Values:
        """The gas in every weather but clear sky."""
        site = self.station
        column = self.station.water_vapour_kg_m2
        if np.isnan(column).all():
            return self.gas.gas_db
        humid_db = humid_gas_db(
            self.frequency_ghz, site.elevation_deg, self.air, self.gas, column, self._sine
        )
        return where(np.isnan(column), self.gas.gas_db, humid_db)

    @cached_property
    def cloud(self) -> Cloud:
        site = self.station
        return cloud_attenuation(
            self.frequency_ghz, site.elevation_deg, site.cloud_liquid_kg_m2, self._sine
        )

    @cached_property
    def turbulence(self) -> Turbulence:
        elevation = self.station.elevation_deg
        return turbulence(
            self.frequency_ghz, elevation, self.dish_m, self.efficiency, self.air.nwet, self._sine
        )

    @cached_property
    def rain_path(self) -> RainPath:
        site = self.station
        return rain_path(
            self.frequency_ghz,
            site.elevation_deg,
            self.tilt_deg,
            site.latitude_deg,
            site.altitude_m,
            site.rain_height_km,
            site.r001_mm_h,
            self._sine,
        )

    @cached_property
    def _xpd_path(self) -> "SlantPath":
        """The path whose rain fade the XPD method takes: below 6 GHz, this one at 6 GHz."""
        return replace(self, frequency_ghz=np.maximum(self.frequency_ghz, xpd.LOWEST_GHZ))

    @cached_property
    def _xpd_terms(self) -> xpd.XpdPath:
        return xpd.xpd_path(self.frequency_ghz, self.station.elevation_deg, self.tilt_deg)

    def tilted(self, tilt_deg: Values) -> "SlantPath":
        """The same path in another polarisation, which shares the air, the gas and the cloud."""
        return self._sharing(replace(self, tilt_deg=tilt_deg), "turbulence")

    def with_dish(self, dish_m: Values) -> "SlantPath":
        """The same path with another dish, which changes only the scintillation."""
        return self._sharing(replace(self, dish_m=dish_m), "rain_path", "_xpd_path", "_xpd_terms")

    def _sharing(self, other: "SlantPath", *also: str) -> "SlantPath":
        shared = ("_sine", "air", "gas", "humid_gas_db", "cloud", *also)
        vars(other).update({name: vars(self)[name] for name in shared if name in vars(self)})
        return other

    def rain(self, exceedance_pct: Values) -> Rain:
        """The rain fade, in dB, that is exceeded for this percentage, and its steps."""
        if self.rain_model == "ippolito":
            return self._simple_rain(exceedance_pct)
        if self.rain_model != "p618":
            raise ValueError(f"the rain model must be one of {RAIN_MODELS}")
        path = self.rain_path
        _, k, alpha, gamma = path.specific
        rain_db = rain_fade(path, exceedance_pct).rain_db
        return Rain(k, alpha, gamma, path.slant_length_km, path.effective_length_km, rain_db)

    def _simple_rain(self, exceedance_pct: Values) -> Rain:
        site = self.station
        (_, k, alpha, gamma), slant_km, reduction, rain_db = simple_rain(
            self.frequency_ghz,
            site.elevation_deg,
            self.tilt_deg,
            site.altitude_m,
            site.rain_height_km,
            where(exceedance_pct == 0.01, site.r001_mm_h, self.rain_rate_mm_h),
            exceedance_pct,
        )
        return Rain(k, alpha, gamma, slant_km, slant_km * reduction, rain_db)

    def scint_db(self, exceedance_pct: Values) -> Values:
        """The scintillation fade, in dB, that is exceeded for this percentage (ITU-R P.618)."""
        return scintillation_fade_db(self.turbulence.sigma_db, exceedance_pct)

    def s4(self, exceedance_pct: Values) -> S4:
        """The scintillation index, and its parts."""
        sigma_db = self.turbulence.sigma_db
        scint_db = self.scint_db(exceedance_pct)
        return path_s4(self.s4_source, self.frequency_ghz, sigma_db, scint_db)

    def xpd(self, exceedance_pct: Values, rain_db: Values | None = None) -> Xpd:
        """`rain_db` is the path's own fade at that percentage, if it is known already."""
        if rain_db is None or np.any(self.frequency_ghz < xpd.LOWEST_GHZ):
            rain_db = self._xpd_path.rain(exceedance_pct).rain_db
        return self._depolarisation(exceedance_pct, rain_db)

    def xpd_in_fade_db(self, exceedance_pct: Values, rain_db: Values) -> Values:
        """The XPD in a rain fade that is given. Below 6 GHz that is scaled as the rain's own."""
        own, lifted = (path.rain_path.rain_001_db for path in (self, self._xpd_path))
        scale = where(own > 0, lifted, 1.0) / where(own > 0, own, 1.0)
        return self._depolarisation(exceedance_pct, rain_db * scale).xpd_db

    def _depolarisation(self, exceedance_pct: Values, rain_db: Values) -> Xpd:
        return xpd.in_fade(self._xpd_terms, exceedance_pct, rain_db)

    def attenuation(self, exceedance_pct: Values) -> Attenuation:
        """Gas, cloud, rain, scintillation and their total, in dB, for this percentage."""
        rain_db = self.rain(exceedance_pct).rain_db
        scint_db = self.scint_db(exceedance_pct)
        parts = self.humid_gas_db, self.cloud.cloud_db, rain_db, scint_db
        return Attenuation(*parts, total_attenuation_db(*parts))
