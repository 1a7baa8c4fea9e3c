# The climate is from maps. A rain gauge can read higher: if you have one, use its R0.01.
name: Biak
province: Papua
latitude_deg: -1.177      # GeoNames (CC BY 4.0)
longitude_deg: 136.082    # GeoNames (CC BY 4.0)
altitude_m: 10            # airport WABU (airportsdata)
elevation_deg: 42.5       # towards 95°E, on WGS-84
r001_mm_h: 112.6          # ITU-R P.837-7, exceeded 0.01% of the year
temperature_c: 27.4       # ITU-R P.1510-1, annual mean
humidity_pct: 81.2        # gives the median Nwet of ITU-R P.453
rain_height_km: 4.987     # ITU-R P.839-4
cloud_liquid_kg_m2: 0.2   # ITU-R P.840-9, exceeded 5% of the year
water_vapour_kg_m2: 64.2  # ITU-R P.836-6, exceeded 5% of the year
rain_probability_pct: 5.071 # ITU-R P.837-7, of an average year
climatic_ratio: 0.197     # ITU-R P.678-3
monthly_rain_mm: [254, 270, 282, 231, 240, 230, 267, 259, 232, 214, 193, 259] # ITU-R P.837-7, from January
source: position from GeoNames (CC BY 4.0); altitude from airport WABU (airportsdata); climate from ITU-R maps
