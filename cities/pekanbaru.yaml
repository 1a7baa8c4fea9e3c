# The climate is from maps. A rain gauge can read higher: if you have one, use its R0.01.
name: Pekanbaru
province: Riau
latitude_deg: 0.517       # GeoNames (CC BY 4.0)
longitude_deg: 101.442    # GeoNames (CC BY 4.0)
altitude_m: 31            # airport WIBB (airportsdata)
elevation_deg: 82.39      # towards 95°E, on WGS-84
r001_mm_h: 99.4           # ITU-R P.837-7, exceeded 0.01% of the year
temperature_c: 26.0       # ITU-R P.1510-1, annual mean
humidity_pct: 88.0        # gives the median Nwet of ITU-R P.453
rain_height_km: 4.963     # ITU-R P.839-4
cloud_liquid_kg_m2: 0.29  # ITU-R P.840-9, exceeded 5% of the year
water_vapour_kg_m2: 62.6  # ITU-R P.836-6, exceeded 5% of the year
rain_probability_pct: 5.123 # ITU-R P.837-7, of an average year
climatic_ratio: 0.120     # ITU-R P.678-3
monthly_rain_mm: [211, 200, 240, 248, 212, 146, 140, 158, 204, 259, 304, 279] # ITU-R P.837-7, from January
source: position from GeoNames (CC BY 4.0); altitude from airport WIBB (airportsdata); climate from ITU-R maps
