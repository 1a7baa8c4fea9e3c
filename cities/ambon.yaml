# The climate is from maps. A rain gauge can read higher: if you have one, use its R0.01.
name: Ambon
province: Maluku
latitude_deg: -3.696      # GeoNames (CC BY 4.0)
longitude_deg: 128.183    # GeoNames (CC BY 4.0)
altitude_m: 10            # airport WAPP (airportsdata)
elevation_deg: 51.2       # towards 95°E, on WGS-84
r001_mm_h: 104.8          # ITU-R P.837-7, exceeded 0.01% of the year
temperature_c: 26.8       # ITU-R P.1510-1, annual mean
humidity_pct: 82.4        # gives the median Nwet of ITU-R P.453
rain_height_km: 5.089     # ITU-R P.839-4
cloud_liquid_kg_m2: 0.17  # ITU-R P.840-9, exceeded 5% of the year
water_vapour_kg_m2: 62.4  # ITU-R P.836-6, exceeded 5% of the year
rain_probability_pct: 5.123 # ITU-R P.837-7, of an average year
climatic_ratio: 0.504     # ITU-R P.678-3
monthly_rain_mm: [140, 129, 156, 174, 339, 479, 448, 313, 207, 122, 90, 138] # ITU-R P.837-7, from January
source: position from GeoNames (CC BY 4.0); altitude from airport WAPP (airportsdata); climate from ITU-R maps
