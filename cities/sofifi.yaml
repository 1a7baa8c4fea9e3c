# The climate is from maps. A rain gauge can read higher: if you have one, use its R0.01.
name: Sofifi
province: North Maluku
latitude_deg: 0.737       # GeoNames (CC BY 4.0)
longitude_deg: 127.559    # GeoNames (CC BY 4.0)
altitude_m: 43            # ITU-R P.1511-2
elevation_deg: 52.1       # towards 95°E, on WGS-84
r001_mm_h: 93.4           # ITU-R P.837-7, exceeded 0.01% of the year
temperature_c: 25.9       # ITU-R P.1510-1, annual mean
humidity_pct: 85.7        # gives the median Nwet of ITU-R P.453
rain_height_km: 5.038     # ITU-R P.839-4
cloud_liquid_kg_m2: 0.23  # ITU-R P.840-9, exceeded 5% of the year
water_vapour_kg_m2: 61.1  # ITU-R P.836-6, exceeded 5% of the year
rain_probability_pct: 4.356 # ITU-R P.837-7, of an average year
climatic_ratio: 0.185     # ITU-R P.678-3
monthly_rain_mm: [213, 180, 188, 212, 222, 213, 188, 143, 123, 156, 172, 209] # ITU-R P.837-7, from January
source: position from GeoNames (CC BY 4.0); altitude from ITU-R P.1511-2; climate from ITU-R maps
