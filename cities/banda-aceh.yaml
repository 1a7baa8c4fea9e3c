# The climate is from maps. A rain gauge can read higher: if you have one, use its R0.01.
name: Banda Aceh
province: Aceh
latitude_deg: 5.542       # GeoNames (CC BY 4.0)
longitude_deg: 95.333     # GeoNames (CC BY 4.0)
altitude_m: 20            # airport WITT (airportsdata)
elevation_deg: 83.47      # towards 95°E, on WGS-84
r001_mm_h: 85.5           # ITU-R P.837-7, exceeded 0.01% of the year
temperature_c: 26.1       # ITU-R P.1510-1, annual mean
humidity_pct: 83.2        # gives the median Nwet of ITU-R P.453
rain_height_km: 4.988     # ITU-R P.839-4
cloud_liquid_kg_m2: 0.24  # ITU-R P.840-9, exceeded 5% of the year
water_vapour_kg_m2: 62.5  # ITU-R P.836-6, exceeded 5% of the year
rain_probability_pct: 3.456 # ITU-R P.837-7, of an average year
climatic_ratio: 0.128     # ITU-R P.678-3
monthly_rain_mm: [177, 106, 116, 112, 160, 86, 93, 93, 143, 179, 222, 280] # ITU-R P.837-7, from January
source: position from GeoNames (CC BY 4.0); altitude from airport WITT (airportsdata); climate from ITU-R maps
