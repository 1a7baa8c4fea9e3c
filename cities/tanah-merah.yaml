# The climate is from maps. A rain gauge can read higher: if you have one, use its R0.01.
name: Tanah Merah
province: South Papua
latitude_deg: -6.098      # GeoNames (CC BY 4.0)
longitude_deg: 140.306    # GeoNames (CC BY 4.0)
altitude_m: 17            # airport WAKT (airportsdata)
elevation_deg: 37.48      # towards 95°E, on WGS-84
r001_mm_h: 118.4          # ITU-R P.837-7, exceeded 0.01% of the year
temperature_c: 25.8       # ITU-R P.1510-1, annual mean
humidity_pct: 88.6        # gives the median Nwet of ITU-R P.453
rain_height_km: 5.086     # ITU-R P.839-4
cloud_liquid_kg_m2: 0.44  # ITU-R P.840-9, exceeded 5% of the year
water_vapour_kg_m2: 65.2  # ITU-R P.836-6, exceeded 5% of the year
rain_probability_pct: 8.256 # ITU-R P.837-7, of an average year
climatic_ratio: 0.158     # ITU-R P.678-3
monthly_rain_mm: [357, 397, 446, 378, 392, 290, 286, 326, 331, 301, 306, 337] # ITU-R P.837-7, from January
source: position from GeoNames (CC BY 4.0); altitude from airport WAKT (airportsdata); climate from ITU-R maps
