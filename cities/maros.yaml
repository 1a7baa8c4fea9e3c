# The climate is from maps. A rain gauge can read higher: if you have one, use its R0.01.
name: Maros
province: South Sulawesi
latitude_deg: -5.006      # GeoNames (CC BY 4.0)
longitude_deg: 119.573    # GeoNames (CC BY 4.0)
altitude_m: 14            # airport WAAA (airportsdata)
elevation_deg: 60.71      # towards 95°E, on WGS-84
r001_mm_h: 114.0          # ITU-R P.837-7, exceeded 0.01% of the year
temperature_c: 26.7       # ITU-R P.1510-1, annual mean
humidity_pct: 81.9        # gives the median Nwet of ITU-R P.453
rain_height_km: 5.04      # ITU-R P.839-4
cloud_liquid_kg_m2: 0.27  # ITU-R P.840-9, exceeded 5% of the year
water_vapour_kg_m2: 61.4  # ITU-R P.836-6, exceeded 5% of the year
rain_probability_pct: 6.278 # ITU-R P.837-7, of an average year
climatic_ratio: 0.206     # ITU-R P.678-3
monthly_rain_mm: [730, 574, 430, 237, 164, 97, 56, 29, 47, 110, 296, 603] # ITU-R P.837-7, from January
source: position from GeoNames (CC BY 4.0); altitude from airport WAAA (airportsdata); climate from ITU-R maps
