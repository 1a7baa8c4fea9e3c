# The climate is from maps. A rain gauge can read higher: if you have one, use its R0.01.
name: Surabaya
province: East Java
latitude_deg: -7.249      # GeoNames (CC BY 4.0)
longitude_deg: 112.751    # GeoNames (CC BY 4.0)
altitude_m: 3             # airport WRSP (airportsdata)
elevation_deg: 67.56      # towards 95°E, on WGS-84
r001_mm_h: 88.9           # ITU-R P.837-7, exceeded 0.01% of the year
temperature_c: 26.9       # ITU-R P.1510-1, annual mean
humidity_pct: 80.8        # gives the median Nwet of ITU-R P.453
rain_height_km: 5.034     # ITU-R P.839-4
cloud_liquid_kg_m2: 0.23  # ITU-R P.840-9, exceeded 5% of the year
water_vapour_kg_m2: 62.3  # ITU-R P.836-6, exceeded 5% of the year
rain_probability_pct: 3.287 # ITU-R P.837-7, of an average year
climatic_ratio: 0.184     # ITU-R P.678-3
monthly_rain_mm: [324, 286, 276, 179, 130, 73, 41, 19, 21, 52, 131, 253] # ITU-R P.837-7, from January
source: position from GeoNames (CC BY 4.0); altitude from airport WRSP (airportsdata); climate from ITU-R maps
