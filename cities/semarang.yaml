# The climate is from maps. A rain gauge can read higher: if you have one, use its R0.01.
name: Semarang
province: Central Java
latitude_deg: -6.993      # GeoNames (CC BY 4.0)
longitude_deg: 110.421    # GeoNames (CC BY 4.0)
altitude_m: 3             # airport WARS (airportsdata)
elevation_deg: 70.16      # towards 95°E, on WGS-84
r001_mm_h: 98.2           # ITU-R P.837-7, exceeded 0.01% of the year
temperature_c: 26.4       # ITU-R P.1510-1, annual mean
humidity_pct: 82.1        # gives the median Nwet of ITU-R P.453
rain_height_km: 5.014     # ITU-R P.839-4
cloud_liquid_kg_m2: 0.25  # ITU-R P.840-9, exceeded 5% of the year
water_vapour_kg_m2: 62.7  # ITU-R P.836-6, exceeded 5% of the year
rain_probability_pct: 4.646 # ITU-R P.837-7, of an average year
climatic_ratio: 0.173     # ITU-R P.678-3
monthly_rain_mm: [440, 336, 297, 216, 162, 86, 76, 56, 73, 138, 226, 313] # ITU-R P.837-7, from January
source: position from GeoNames (CC BY 4.0); altitude from airport WARS (airportsdata); climate from ITU-R maps
