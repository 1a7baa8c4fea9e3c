# The climate is from maps. A rain gauge can read higher: if you have one, use its R0.01.
name: Nabire
province: Central Papua
latitude_deg: -3.36       # GeoNames (CC BY 4.0)
longitude_deg: 135.501    # GeoNames (CC BY 4.0)
altitude_m: 6             # airport WABI (airportsdata)
elevation_deg: 43.04      # towards 95°E, on WGS-84
r001_mm_h: 101.8          # ITU-R P.837-7, exceeded 0.01% of the year
temperature_c: 23.6       # ITU-R P.1510-1, annual mean
humidity_pct: 87.5        # gives the median Nwet of ITU-R P.453
rain_height_km: 5.057     # ITU-R P.839-4
cloud_liquid_kg_m2: 0.32  # ITU-R P.840-9, exceeded 5% of the year
water_vapour_kg_m2: 69.3  # ITU-R P.836-6, exceeded 5% of the year
rain_probability_pct: 9.242 # ITU-R P.837-7, of an average year
climatic_ratio: 0.231     # ITU-R P.678-3
monthly_rain_mm: [367, 384, 415, 333, 309, 263, 295, 316, 298, 297, 237, 311] # ITU-R P.837-7, from January
source: position from GeoNames (CC BY 4.0); altitude from airport WABI (airportsdata); climate from ITU-R maps
