# The climate is from maps. A rain gauge can read higher: if you have one, use its R0.01.
name: Kendari
province: Southeast Sulawesi
latitude_deg: -3.978      # GeoNames (CC BY 4.0)
longitude_deg: 122.515    # GeoNames (CC BY 4.0)
altitude_m: 87            # ITU-R P.1511-2
elevation_deg: 57.57      # towards 95°E, on WGS-84
r001_mm_h: 90.5           # ITU-R P.837-7, exceeded 0.01% of the year
temperature_c: 26.0       # ITU-R P.1510-1, annual mean
humidity_pct: 85.3        # gives the median Nwet of ITU-R P.453
rain_height_km: 4.955     # ITU-R P.839-4
cloud_liquid_kg_m2: 0.22  # ITU-R P.840-9, exceeded 5% of the year
water_vapour_kg_m2: 60.7  # ITU-R P.836-6, exceeded 5% of the year
rain_probability_pct: 3.991 # ITU-R P.837-7, of an average year
climatic_ratio: 0.231     # ITU-R P.678-3
monthly_rain_mm: [203, 209, 229, 213, 242, 250, 174, 87, 64, 67, 110, 189] # ITU-R P.837-7, from January
source: position from GeoNames (CC BY 4.0); altitude from ITU-R P.1511-2; climate from ITU-R maps
