# The climate is from maps. A rain gauge can read higher: if you have one, use its R0.01.
name: Ternate
province: North Maluku
latitude_deg: 0.791       # GeoNames (CC BY 4.0)
longitude_deg: 127.384    # GeoNames (CC BY 4.0)
altitude_m: 15            # airport WAMT (airportsdata)
elevation_deg: 52.3       # towards 95°E, on WGS-84
r001_mm_h: 95.3           # ITU-R P.837-7, exceeded 0.01% of the year
temperature_c: 26.2       # ITU-R P.1510-1, annual mean
humidity_pct: 84.6        # gives the median Nwet of ITU-R P.453
rain_height_km: 5.037     # ITU-R P.839-4
cloud_liquid_kg_m2: 0.18  # ITU-R P.840-9, exceeded 5% of the year
water_vapour_kg_m2: 61.7  # ITU-R P.836-6, exceeded 5% of the year
rain_probability_pct: 4.344 # ITU-R P.837-7, of an average year
climatic_ratio: 0.185     # ITU-R P.678-3
monthly_rain_mm: [210, 185, 190, 222, 238, 224, 180, 131, 119, 166, 182, 210] # ITU-R P.837-7, from January
source: position from GeoNames (CC BY 4.0); altitude from airport WAMT (airportsdata); climate from ITU-R maps
