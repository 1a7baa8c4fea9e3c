# The climate is from maps. A rain gauge can read higher: if you have one, use its R0.01.
name: Luwuk
province: Central Sulawesi
latitude_deg: -0.952      # GeoNames (CC BY 4.0)
longitude_deg: 122.787    # GeoNames (CC BY 4.0)
altitude_m: 17            # airport WAMW (airportsdata)
elevation_deg: 57.54      # towards 95°E, on WGS-84
r001_mm_h: 75.3           # ITU-R P.837-7, exceeded 0.01% of the year
temperature_c: 26.0       # ITU-R P.1510-1, annual mean
humidity_pct: 84.9        # gives the median Nwet of ITU-R P.453
rain_height_km: 4.997     # ITU-R P.839-4
cloud_liquid_kg_m2: 0.2   # ITU-R P.840-9, exceeded 5% of the year
water_vapour_kg_m2: 65.0  # ITU-R P.836-6, exceeded 5% of the year
rain_probability_pct: 2.618 # ITU-R P.837-7, of an average year
climatic_ratio: 0.196     # ITU-R P.678-3
monthly_rain_mm: [86, 96, 140, 138, 140, 178, 199, 100, 54, 33, 63, 98] # ITU-R P.837-7, from January
source: position from GeoNames (CC BY 4.0); altitude from airport WAMW (airportsdata); climate from ITU-R maps
