# The climate is from maps. A rain gauge can read higher: if you have one, use its R0.01.
name: Mataram
province: West Nusa Tenggara
latitude_deg: -8.583      # GeoNames (CC BY 4.0)
longitude_deg: 116.117    # GeoNames (CC BY 4.0)
altitude_m: 35            # ITU-R P.1511-2
elevation_deg: 63.4       # towards 95°E, on WGS-84
r001_mm_h: 89.5           # ITU-R P.837-7, exceeded 0.01% of the year
temperature_c: 26.9       # ITU-R P.1510-1, annual mean
humidity_pct: 79.7        # gives the median Nwet of ITU-R P.453
rain_height_km: 4.993     # ITU-R P.839-4
cloud_liquid_kg_m2: 0.21  # ITU-R P.840-9, exceeded 5% of the year
water_vapour_kg_m2: 63.3  # ITU-R P.836-6, exceeded 5% of the year
rain_probability_pct: 3.084 # ITU-R P.837-7, of an average year
climatic_ratio: 0.251     # ITU-R P.678-3
monthly_rain_mm: [292, 249, 214, 155, 100, 68, 48, 23, 37, 96, 184, 267] # ITU-R P.837-7, from January
source: position from GeoNames (CC BY 4.0); altitude from ITU-R P.1511-2; climate from ITU-R maps
