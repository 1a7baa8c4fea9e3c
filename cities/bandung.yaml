# The climate is from maps. A rain gauge can read higher: if you have one, use its R0.01.
name: Bandung
province: West Java
latitude_deg: -6.922      # GeoNames (CC BY 4.0)
longitude_deg: 107.607    # GeoNames (CC BY 4.0)
altitude_m: 742           # airport WICC (airportsdata)
elevation_deg: 73.13      # towards 95°E, on WGS-84
r001_mm_h: 94.0           # ITU-R P.837-7, exceeded 0.01% of the year
temperature_c: 25.1       # ITU-R P.1510-1, annual mean
humidity_pct: 84.7        # gives the median Nwet of ITU-R P.453
rain_height_km: 4.984     # ITU-R P.839-4
cloud_liquid_kg_m2: 0.34  # ITU-R P.840-9, exceeded 5% of the year
water_vapour_kg_m2: 48.6  # ITU-R P.836-6, exceeded 5% of the year
rain_probability_pct: 5.310 # ITU-R P.837-7, of an average year
climatic_ratio: 0.163     # ITU-R P.678-3
monthly_rain_mm: [305, 264, 325, 282, 194, 100, 79, 73, 89, 189, 299, 314] # ITU-R P.837-7, from January
source: position from GeoNames (CC BY 4.0); altitude from airport WICC (airportsdata); climate from ITU-R maps
