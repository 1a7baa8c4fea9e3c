# The climate is from maps. A rain gauge can read higher: if you have one, use its R0.01.
name: Denpasar
province: Bali
latitude_deg: -8.65       # GeoNames (CC BY 4.0)
longitude_deg: 115.217    # GeoNames (CC BY 4.0)
altitude_m: 4             # airport WADD (airportsdata)
elevation_deg: 64.33      # towards 95°E, on WGS-84
r001_mm_h: 96.5           # ITU-R P.837-7, exceeded 0.01% of the year
temperature_c: 26.8       # ITU-R P.1510-1, annual mean
humidity_pct: 81.4        # gives the median Nwet of ITU-R P.453
rain_height_km: 5.048     # ITU-R P.839-4
cloud_liquid_kg_m2: 0.18  # ITU-R P.840-9, exceeded 5% of the year
water_vapour_kg_m2: 63.8  # ITU-R P.836-6, exceeded 5% of the year
rain_probability_pct: 3.718 # ITU-R P.837-7, of an average year
climatic_ratio: 0.247     # ITU-R P.678-3
monthly_rain_mm: [350, 280, 229, 126, 107, 97, 117, 58, 83, 139, 205, 291] # ITU-R P.837-7, from January
source: position from GeoNames (CC BY 4.0); altitude from airport WADD (airportsdata); climate from ITU-R maps
