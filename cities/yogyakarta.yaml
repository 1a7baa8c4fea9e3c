# The climate is from maps. A rain gauge can read higher: if you have one, use its R0.01.
name: Yogyakarta
province: Yogyakarta
latitude_deg: -7.801      # GeoNames (CC BY 4.0)
longitude_deg: 110.365    # GeoNames (CC BY 4.0)
altitude_m: 107           # airport WARJ (airportsdata)
elevation_deg: 69.82      # towards 95°E, on WGS-84
r001_mm_h: 91.1           # ITU-R P.837-7, exceeded 0.01% of the year
temperature_c: 25.8       # ITU-R P.1510-1, annual mean
humidity_pct: 83.5        # gives the median Nwet of ITU-R P.453
rain_height_km: 5.004     # ITU-R P.839-4
cloud_liquid_kg_m2: 0.33  # ITU-R P.840-9, exceeded 5% of the year
water_vapour_kg_m2: 61.3  # ITU-R P.836-6, exceeded 5% of the year
rain_probability_pct: 4.207 # ITU-R P.837-7, of an average year
climatic_ratio: 0.187     # ITU-R P.678-3
monthly_rain_mm: [356, 326, 319, 189, 136, 63, 51, 34, 40, 102, 224, 281] # ITU-R P.837-7, from January
source: position from GeoNames (CC BY 4.0); altitude from airport WARJ (airportsdata); climate from ITU-R maps
