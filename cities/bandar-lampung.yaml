# The climate is from maps. A rain gauge can read higher: if you have one, use its R0.01.
name: Bandar Lampung
province: Lampung
latitude_deg: -5.429      # GeoNames (CC BY 4.0)
longitude_deg: 105.261    # GeoNames (CC BY 4.0)
altitude_m: 121           # ITU-R P.1511-2
elevation_deg: 76.36      # towards 95°E, on WGS-84
r001_mm_h: 90.2           # ITU-R P.837-7, exceeded 0.01% of the year
temperature_c: 25.8       # ITU-R P.1510-1, annual mean
humidity_pct: 86.0        # gives the median Nwet of ITU-R P.453
rain_height_km: 4.985     # ITU-R P.839-4
cloud_liquid_kg_m2: 0.26  # ITU-R P.840-9, exceeded 5% of the year
water_vapour_kg_m2: 59.8  # ITU-R P.836-6, exceeded 5% of the year
rain_probability_pct: 4.129 # ITU-R P.837-7, of an average year
climatic_ratio: 0.130     # ITU-R P.678-3
monthly_rain_mm: [315, 275, 257, 168, 146, 104, 99, 76, 86, 128, 161, 258] # ITU-R P.837-7, from January
source: position from GeoNames (CC BY 4.0); altitude from ITU-R P.1511-2; climate from ITU-R maps
