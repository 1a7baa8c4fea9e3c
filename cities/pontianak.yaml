# The climate is from maps. A rain gauge can read higher: if you have one, use its R0.01.
name: Pontianak
province: West Kalimantan
latitude_deg: -0.032      # GeoNames (CC BY 4.0)
longitude_deg: 109.325    # GeoNames (CC BY 4.0)
altitude_m: 5             # ITU-R P.1511-2
elevation_deg: 73.16      # towards 95°E, on WGS-84
r001_mm_h: 108.5          # ITU-R P.837-7, exceeded 0.01% of the year
temperature_c: 26.3       # ITU-R P.1510-1, annual mean
humidity_pct: 85.6        # gives the median Nwet of ITU-R P.453
rain_height_km: 5.009     # ITU-R P.839-4
cloud_liquid_kg_m2: 0.23  # ITU-R P.840-9, exceeded 5% of the year
water_vapour_kg_m2: 60.1  # ITU-R P.836-6, exceeded 5% of the year
rain_probability_pct: 5.962 # ITU-R P.837-7, of an average year
climatic_ratio: 0.123     # ITU-R P.678-3
monthly_rain_mm: [278, 178, 215, 268, 271, 229, 189, 194, 282, 331, 358, 320] # ITU-R P.837-7, from January
source: position from GeoNames (CC BY 4.0); altitude from ITU-R P.1511-2; climate from ITU-R maps
