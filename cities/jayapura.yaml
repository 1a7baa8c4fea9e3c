# The climate is from maps. A rain gauge can read higher: if you have one, use its R0.01.
name: Jayapura
province: Papua
latitude_deg: -2.534      # GeoNames (CC BY 4.0)
longitude_deg: 140.718    # GeoNames (CC BY 4.0)
altitude_m: 145           # ITU-R P.1511-2
elevation_deg: 37.32      # towards 95°E, on WGS-84
r001_mm_h: 95.0           # ITU-R P.837-7, exceeded 0.01% of the year
temperature_c: 26.2       # ITU-R P.1510-1, annual mean
humidity_pct: 84.9        # gives the median Nwet of ITU-R P.453
rain_height_km: 5.077     # ITU-R P.839-4
cloud_liquid_kg_m2: 0.21  # ITU-R P.840-9, exceeded 5% of the year
water_vapour_kg_m2: 61.3  # ITU-R P.836-6, exceeded 5% of the year
rain_probability_pct: 4.328 # ITU-R P.837-7, of an average year
climatic_ratio: 0.162     # ITU-R P.678-3
monthly_rain_mm: [281, 243, 261, 211, 158, 150, 120, 129, 133, 161, 172, 228] # ITU-R P.837-7, from January
source: position from GeoNames (CC BY 4.0); altitude from ITU-R P.1511-2; climate from ITU-R maps
