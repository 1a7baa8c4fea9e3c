# The climate is from maps. A rain gauge can read higher: if you have one, use its R0.01.
name: Banjarmasin
province: South Kalimantan
latitude_deg: -3.32       # GeoNames (CC BY 4.0)
longitude_deg: 114.591    # GeoNames (CC BY 4.0)
altitude_m: 6             # ITU-R P.1511-2
elevation_deg: 66.71      # towards 95°E, on WGS-84
r001_mm_h: 102.7          # ITU-R P.837-7, exceeded 0.01% of the year
temperature_c: 26.7       # ITU-R P.1510-1, annual mean
humidity_pct: 84.4        # gives the median Nwet of ITU-R P.453
rain_height_km: 4.998     # ITU-R P.839-4
cloud_liquid_kg_m2: 0.25  # ITU-R P.840-9, exceeded 5% of the year
water_vapour_kg_m2: 60.1  # ITU-R P.836-6, exceeded 5% of the year
rain_probability_pct: 4.813 # ITU-R P.837-7, of an average year
climatic_ratio: 0.166     # ITU-R P.678-3
monthly_rain_mm: [367, 307, 314, 228, 194, 133, 123, 97, 102, 141, 249, 333] # ITU-R P.837-7, from January
source: position from GeoNames (CC BY 4.0); altitude from ITU-R P.1511-2; climate from ITU-R maps
