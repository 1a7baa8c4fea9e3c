# The climate is from maps. A rain gauge can read higher: if you have one, use its R0.01.
name: Serang
province: Banten
latitude_deg: -6.115      # GeoNames (CC BY 4.0)
longitude_deg: 106.154    # GeoNames (CC BY 4.0)
altitude_m: 36            # ITU-R P.1511-2
elevation_deg: 75.07      # towards 95°E, on WGS-84
r001_mm_h: 95.9           # ITU-R P.837-7, exceeded 0.01% of the year
temperature_c: 26.5       # ITU-R P.1510-1, annual mean
humidity_pct: 82.0        # gives the median Nwet of ITU-R P.453
rain_height_km: 4.855     # ITU-R P.839-4
cloud_liquid_kg_m2: 0.25  # ITU-R P.840-9, exceeded 5% of the year
water_vapour_kg_m2: 61.2  # ITU-R P.836-6, exceeded 5% of the year
rain_probability_pct: 4.195 # ITU-R P.837-7, of an average year
climatic_ratio: 0.125     # ITU-R P.678-3
monthly_rain_mm: [333, 278, 237, 197, 177, 103, 105, 98, 106, 153, 190, 250] # ITU-R P.837-7, from January
source: position from GeoNames (CC BY 4.0); altitude from ITU-R P.1511-2; climate from ITU-R maps
