# The climate is from maps. A rain gauge can read higher: if you have one, use its R0.01.
name: Timika
province: Central Papua
latitude_deg: -4.528      # airport WABP (airportsdata)
longitude_deg: 136.887    # airport WABP (airportsdata)
altitude_m: 31            # airport WABP (airportsdata)
elevation_deg: 41.4       # towards 95°E, on WGS-84
r001_mm_h: 95.9           # ITU-R P.837-7, exceeded 0.01% of the year
temperature_c: 22.5       # ITU-R P.1510-1, annual mean
humidity_pct: 89.6        # gives the median Nwet of ITU-R P.453
rain_height_km: 5.214     # ITU-R P.839-4
cloud_liquid_kg_m2: 0.68  # ITU-R P.840-9, exceeded 5% of the year
water_vapour_kg_m2: 74.0  # ITU-R P.836-6, exceeded 5% of the year
rain_probability_pct: 10.480 # ITU-R P.837-7, of an average year
climatic_ratio: 0.225     # ITU-R P.678-3
monthly_rain_mm: [287, 283, 296, 365, 347, 401, 489, 421, 309, 233, 195, 266] # ITU-R P.837-7, from January
source: position from airport WABP (airportsdata); altitude from airport WABP (airportsdata); climate from ITU-R maps
