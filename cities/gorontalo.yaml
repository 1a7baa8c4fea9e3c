# The climate is from maps. A rain gauge can read higher: if you have one, use its R0.01.
name: Gorontalo
province: Gorontalo
latitude_deg: 0.537       # GeoNames (CC BY 4.0)
longitude_deg: 123.062    # GeoNames (CC BY 4.0)
altitude_m: 86            # ITU-R P.1511-2
elevation_deg: 57.24      # towards 95°E, on WGS-84
r001_mm_h: 81.5           # ITU-R P.837-7, exceeded 0.01% of the year
temperature_c: 26.5       # ITU-R P.1510-1, annual mean
humidity_pct: 81.7        # gives the median Nwet of ITU-R P.453
rain_height_km: 5.015     # ITU-R P.839-4
cloud_liquid_kg_m2: 0.2   # ITU-R P.840-9, exceeded 5% of the year
water_vapour_kg_m2: 62.5  # ITU-R P.836-6, exceeded 5% of the year
rain_probability_pct: 2.755 # ITU-R P.837-7, of an average year
climatic_ratio: 0.180     # ITU-R P.678-3
monthly_rain_mm: [141, 118, 116, 136, 142, 138, 123, 85, 87, 109, 148, 135] # ITU-R P.837-7, from January
source: position from GeoNames (CC BY 4.0); altitude from ITU-R P.1511-2; climate from ITU-R maps
