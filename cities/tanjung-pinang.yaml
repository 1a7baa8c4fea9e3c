# The climate is from maps. A rain gauge can read higher: if you have one, use its R0.01.
name: Tanjung Pinang
province: Riau Islands
latitude_deg: 0.917       # GeoNames (CC BY 4.0)
longitude_deg: 104.458    # GeoNames (CC BY 4.0)
altitude_m: 16            # airport WIDN (airportsdata)
elevation_deg: 78.82      # towards 95°E, on WGS-84
r001_mm_h: 111.0          # ITU-R P.837-7, exceeded 0.01% of the year
temperature_c: 27.3       # ITU-R P.1510-1, annual mean
humidity_pct: 81.8        # gives the median Nwet of ITU-R P.453
rain_height_km: 4.972     # ITU-R P.839-4
cloud_liquid_kg_m2: 0.19  # ITU-R P.840-9, exceeded 5% of the year
water_vapour_kg_m2: 59.4  # ITU-R P.836-6, exceeded 5% of the year
rain_probability_pct: 5.007 # ITU-R P.837-7, of an average year
climatic_ratio: 0.136     # ITU-R P.678-3
monthly_rain_mm: [270, 135, 207, 268, 247, 202, 225, 169, 217, 252, 311, 359] # ITU-R P.837-7, from January
source: position from GeoNames (CC BY 4.0); altitude from airport WIDN (airportsdata); climate from ITU-R maps
