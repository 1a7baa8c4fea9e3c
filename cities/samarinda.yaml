# The climate is from maps. A rain gauge can read higher: if you have one, use its R0.01.
name: Samarinda
province: East Kalimantan
latitude_deg: -0.492      # GeoNames (CC BY 4.0)
longitude_deg: 117.146    # GeoNames (CC BY 4.0)
altitude_m: 23            # ITU-R P.1511-2
elevation_deg: 64.05      # towards 95°E, on WGS-84
r001_mm_h: 95.1           # ITU-R P.837-7, exceeded 0.01% of the year
temperature_c: 26.3       # ITU-R P.1510-1, annual mean
humidity_pct: 87.2        # gives the median Nwet of ITU-R P.453
rain_height_km: 4.992     # ITU-R P.839-4
cloud_liquid_kg_m2: 0.26  # ITU-R P.840-9, exceeded 5% of the year
water_vapour_kg_m2: 59.1  # ITU-R P.836-6, exceeded 5% of the year
rain_probability_pct: 4.231 # ITU-R P.837-7, of an average year
climatic_ratio: 0.139     # ITU-R P.678-3
monthly_rain_mm: [189, 179, 189, 223, 218, 187, 158, 132, 154, 158, 205, 227] # ITU-R P.837-7, from January
source: position from GeoNames (CC BY 4.0); altitude from ITU-R P.1511-2; climate from ITU-R maps
