# The climate is from maps. A rain gauge can read higher: if you have one, use its R0.01.
name: Jakarta
province: Jakarta
latitude_deg: -6.215      # GeoNames (CC BY 4.0)
longitude_deg: 106.845    # GeoNames (CC BY 4.0)
altitude_m: 26            # airport WIHH (airportsdata)
elevation_deg: 74.3       # towards 95°E, on WGS-84
r001_mm_h: 97.4           # ITU-R P.837-7, exceeded 0.01% of the year
temperature_c: 26.2       # ITU-R P.1510-1, annual mean
humidity_pct: 82.3        # gives the median Nwet of ITU-R P.453
rain_height_km: 4.882     # ITU-R P.839-4
cloud_liquid_kg_m2: 0.24  # ITU-R P.840-9, exceeded 5% of the year
water_vapour_kg_m2: 61.6  # ITU-R P.836-6, exceeded 5% of the year
rain_probability_pct: 4.716 # ITU-R P.837-7, of an average year
climatic_ratio: 0.127     # ITU-R P.678-3
monthly_rain_mm: [412, 318, 261, 216, 190, 115, 96, 106, 113, 159, 189, 252] # ITU-R P.837-7, from January
source: position from GeoNames (CC BY 4.0); altitude from airport WIHH (airportsdata); climate from ITU-R maps
