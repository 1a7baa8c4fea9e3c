# The climate is from maps. A rain gauge can read higher: if you have one, use its R0.01.
name: Jambi
province: Jambi
latitude_deg: -1.6        # GeoNames (CC BY 4.0)
longitude_deg: 103.617    # GeoNames (CC BY 4.0)
altitude_m: 25            # airport WIPA (airportsdata)
elevation_deg: 79.68      # towards 95°E, on WGS-84
r001_mm_h: 95.9           # ITU-R P.837-7, exceeded 0.01% of the year
temperature_c: 26.1       # ITU-R P.1510-1, annual mean
humidity_pct: 87.0        # gives the median Nwet of ITU-R P.453
rain_height_km: 4.966     # ITU-R P.839-4
cloud_liquid_kg_m2: 0.27  # ITU-R P.840-9, exceeded 5% of the year
water_vapour_kg_m2: 60.3  # ITU-R P.836-6, exceeded 5% of the year
rain_probability_pct: 4.551 # ITU-R P.837-7, of an average year
climatic_ratio: 0.132     # ITU-R P.678-3
monthly_rain_mm: [194, 190, 244, 258, 179, 124, 116, 131, 143, 221, 280, 257] # ITU-R P.837-7, from January
source: position from GeoNames (CC BY 4.0); altitude from airport WIPA (airportsdata); climate from ITU-R maps
