# The climate is from maps. A rain gauge can read higher: if you have one, use its R0.01.
name: Makassar
province: South Sulawesi
latitude_deg: -5.149      # GeoNames (CC BY 4.0)
longitude_deg: 119.432    # GeoNames (CC BY 4.0)
altitude_m: 4             # ITU-R P.1511-2
elevation_deg: 60.84      # towards 95°E, on WGS-84
r001_mm_h: 111.9          # ITU-R P.837-7, exceeded 0.01% of the year
temperature_c: 26.9       # ITU-R P.1510-1, annual mean
humidity_pct: 81.1        # gives the median Nwet of ITU-R P.453
rain_height_km: 5.037     # ITU-R P.839-4
cloud_liquid_kg_m2: 0.26  # ITU-R P.840-9, exceeded 5% of the year
water_vapour_kg_m2: 61.5  # ITU-R P.836-6, exceeded 5% of the year
rain_probability_pct: 5.801 # ITU-R P.837-7, of an average year
climatic_ratio: 0.205     # ITU-R P.678-3
monthly_rain_mm: [710, 561, 401, 220, 129, 78, 46, 23, 42, 92, 275, 579] # ITU-R P.837-7, from January
source: position from GeoNames (CC BY 4.0); altitude from ITU-R P.1511-2; climate from ITU-R maps
