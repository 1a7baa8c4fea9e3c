# The climate is from maps. A rain gauge can read higher: if you have one, use its R0.01.
name: Maumere
province: East Nusa Tenggara
latitude_deg: -8.62       # GeoNames (CC BY 4.0)
longitude_deg: 122.211    # GeoNames (CC BY 4.0)
altitude_m: 35            # airport WATC (airportsdata)
elevation_deg: 56.81      # towards 95°E, on WGS-84
r001_mm_h: 75.1           # ITU-R P.837-7, exceeded 0.01% of the year
temperature_c: 27.4       # ITU-R P.1510-1, annual mean
humidity_pct: 78.6        # gives the median Nwet of ITU-R P.453
rain_height_km: 4.914     # ITU-R P.839-4
cloud_liquid_kg_m2: 0.14  # ITU-R P.840-9, exceeded 5% of the year
water_vapour_kg_m2: 60.1  # ITU-R P.836-6, exceeded 5% of the year
rain_probability_pct: 1.811 # ITU-R P.837-7, of an average year
climatic_ratio: 0.196     # ITU-R P.678-3
monthly_rain_mm: [203, 205, 148, 95, 37, 23, 23, 8, 10, 26, 104, 191] # ITU-R P.837-7, from January
source: position from GeoNames (CC BY 4.0); altitude from airport WATC (airportsdata); climate from ITU-R maps
