# The climate is from maps. A rain gauge can read higher: if you have one, use its R0.01.
name: Bengkulu
province: Bengkulu
latitude_deg: -3.8        # GeoNames (CC BY 4.0)
longitude_deg: 102.266    # GeoNames (CC BY 4.0)
altitude_m: 15            # airport WIPL (airportsdata)
elevation_deg: 80.35      # towards 95°E, on WGS-84
r001_mm_h: 106.6          # ITU-R P.837-7, exceeded 0.01% of the year
temperature_c: 25.2       # ITU-R P.1510-1, annual mean
humidity_pct: 85.7        # gives the median Nwet of ITU-R P.453
rain_height_km: 4.982     # ITU-R P.839-4
cloud_liquid_kg_m2: 0.3   # ITU-R P.840-9, exceeded 5% of the year
water_vapour_kg_m2: 64.7  # ITU-R P.836-6, exceeded 5% of the year
rain_probability_pct: 7.361 # ITU-R P.837-7, of an average year
climatic_ratio: 0.130     # ITU-R P.678-3
monthly_rain_mm: [398, 315, 337, 271, 226, 192, 183, 178, 233, 308, 418, 417] # ITU-R P.837-7, from January
source: position from GeoNames (CC BY 4.0); altitude from airport WIPL (airportsdata); climate from ITU-R maps
