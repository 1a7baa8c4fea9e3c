# The climate is from maps. A rain gauge can read higher: if you have one, use its R0.01.
name: Cibinong
province: West Java
latitude_deg: -6.482      # GeoNames (CC BY 4.0)
longitude_deg: 106.854    # GeoNames (CC BY 4.0)
altitude_m: 134           # ITU-R P.1511-2
elevation_deg: 74.15      # towards 95°E, on WGS-84
r001_mm_h: 108.5          # ITU-R P.837-7, exceeded 0.01% of the year
temperature_c: 25.8       # ITU-R P.1510-1, annual mean
humidity_pct: 83.2        # gives the median Nwet of ITU-R P.453
rain_height_km: 4.912     # ITU-R P.839-4
cloud_liquid_kg_m2: 0.31  # ITU-R P.840-9, exceeded 5% of the year
water_vapour_kg_m2: 59.7  # ITU-R P.836-6, exceeded 5% of the year
rain_probability_pct: 6.616 # ITU-R P.837-7, of an average year
climatic_ratio: 0.130     # ITU-R P.678-3
monthly_rain_mm: [412, 349, 341, 329, 284, 169, 160, 188, 209, 265, 299, 310] # ITU-R P.837-7, from January
source: position from GeoNames (CC BY 4.0); altitude from ITU-R P.1511-2; climate from ITU-R maps
