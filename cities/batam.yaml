# The climate is from maps. A rain gauge can read higher: if you have one, use its R0.01.
name: Batam
province: Riau Islands
latitude_deg: 1.149       # GeoNames (CC BY 4.0)
longitude_deg: 104.025    # GeoNames (CC BY 4.0)
altitude_m: 38            # airport WIDD (airportsdata)
elevation_deg: 79.29      # towards 95°E, on WGS-84
r001_mm_h: 101.0          # ITU-R P.837-7, exceeded 0.01% of the year
temperature_c: 27.0       # ITU-R P.1510-1, annual mean
humidity_pct: 83.5        # gives the median Nwet of ITU-R P.453
rain_height_km: 4.975     # ITU-R P.839-4
cloud_liquid_kg_m2: 0.16  # ITU-R P.840-9, exceeded 5% of the year
water_vapour_kg_m2: 59.0  # ITU-R P.836-6, exceeded 5% of the year
rain_probability_pct: 4.282 # ITU-R P.837-7, of an average year
climatic_ratio: 0.133     # ITU-R P.678-3
monthly_rain_mm: [254, 131, 182, 184, 179, 162, 174, 158, 178, 200, 244, 326] # ITU-R P.837-7, from January
source: position from GeoNames (CC BY 4.0); altitude from airport WIDD (airportsdata); climate from ITU-R maps
