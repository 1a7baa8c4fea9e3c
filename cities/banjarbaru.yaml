# The climate is from maps. A rain gauge can read higher: if you have one, use its R0.01.
name: Banjarbaru
province: South Kalimantan
latitude_deg: -3.441      # GeoNames (CC BY 4.0)
longitude_deg: 114.837    # GeoNames (CC BY 4.0)
altitude_m: 20            # airport WAOO (airportsdata)
elevation_deg: 66.41      # towards 95°E, on WGS-84
r001_mm_h: 101.7          # ITU-R P.837-7, exceeded 0.01% of the year
temperature_c: 26.6       # ITU-R P.1510-1, annual mean
humidity_pct: 84.5        # gives the median Nwet of ITU-R P.453
rain_height_km: 4.997     # ITU-R P.839-4
cloud_liquid_kg_m2: 0.28  # ITU-R P.840-9, exceeded 5% of the year
water_vapour_kg_m2: 60.0  # ITU-R P.836-6, exceeded 5% of the year
rain_probability_pct: 4.797 # ITU-R P.837-7, of an average year
climatic_ratio: 0.169     # ITU-R P.678-3
monthly_rain_mm: [358, 303, 309, 218, 195, 133, 123, 95, 105, 137, 242, 339] # ITU-R P.837-7, from January
source: position from GeoNames (CC BY 4.0); altitude from airport WAOO (airportsdata); climate from ITU-R maps
