# The climate is from maps. A rain gauge can read higher: if you have one, use its R0.01.
name: Merauke
province: South Papua
latitude_deg: -8.5        # GeoNames (CC BY 4.0)
longitude_deg: 140.406    # GeoNames (CC BY 4.0)
altitude_m: 3             # airport WAKK (airportsdata)
elevation_deg: 37.04      # towards 95°E, on WGS-84
r001_mm_h: 84.2           # ITU-R P.837-7, exceeded 0.01% of the year
temperature_c: 26.4       # ITU-R P.1510-1, annual mean
humidity_pct: 84.0        # gives the median Nwet of ITU-R P.453
rain_height_km: 5.1       # ITU-R P.839-4
cloud_liquid_kg_m2: 0.21  # ITU-R P.840-9, exceeded 5% of the year
water_vapour_kg_m2: 63.0  # ITU-R P.836-6, exceeded 5% of the year
rain_probability_pct: 2.968 # ITU-R P.837-7, of an average year
climatic_ratio: 0.163     # ITU-R P.678-3
monthly_rain_mm: [266, 285, 240, 207, 106, 52, 48, 27, 34, 49, 89, 190] # ITU-R P.837-7, from January
source: position from GeoNames (CC BY 4.0); altitude from airport WAKK (airportsdata); climate from ITU-R maps
