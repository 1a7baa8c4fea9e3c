# The climate is from maps. A rain gauge can read higher: if you have one, use its R0.01.
name: Mamuju
province: West Sulawesi
latitude_deg: -2.681      # GeoNames (CC BY 4.0)
longitude_deg: 118.886    # GeoNames (CC BY 4.0)
altitude_m: 121           # ITU-R P.1511-2
elevation_deg: 61.89      # towards 95°E, on WGS-84
r001_mm_h: 91.8           # ITU-R P.837-7, exceeded 0.01% of the year
temperature_c: 24.7       # ITU-R P.1510-1, annual mean
humidity_pct: 84.1        # gives the median Nwet of ITU-R P.453
rain_height_km: 5.051     # ITU-R P.839-4
cloud_liquid_kg_m2: 0.25  # ITU-R P.840-9, exceeded 5% of the year
water_vapour_kg_m2: 62.9  # ITU-R P.836-6, exceeded 5% of the year
rain_probability_pct: 5.543 # ITU-R P.837-7, of an average year
climatic_ratio: 0.197     # ITU-R P.678-3
monthly_rain_mm: [225, 193, 234, 262, 260, 231, 168, 168, 163, 183, 229, 203] # ITU-R P.837-7, from January
source: position from GeoNames (CC BY 4.0); altitude from ITU-R P.1511-2; climate from ITU-R maps
