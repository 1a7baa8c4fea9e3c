# The climate is from maps. A rain gauge can read higher: if you have one, use its R0.01.
name: Padang
province: West Sumatra
latitude_deg: -0.949      # GeoNames (CC BY 4.0)
longitude_deg: 100.354    # GeoNames (CC BY 4.0)
altitude_m: 3             # airport WIMG (airportsdata)
elevation_deg: 83.6       # towards 95°E, on WGS-84
r001_mm_h: 110.0          # ITU-R P.837-7, exceeded 0.01% of the year
temperature_c: 24.3       # ITU-R P.1510-1, annual mean
humidity_pct: 87.0        # gives the median Nwet of ITU-R P.453
rain_height_km: 4.745     # ITU-R P.839-4
cloud_liquid_kg_m2: 0.34  # ITU-R P.840-9, exceeded 5% of the year
water_vapour_kg_m2: 66.2  # ITU-R P.836-6, exceeded 5% of the year
rain_probability_pct: 9.684 # ITU-R P.837-7, of an average year
climatic_ratio: 0.156     # ITU-R P.678-3
monthly_rain_mm: [334, 268, 340, 354, 271, 308, 320, 306, 376, 415, 512, 450] # ITU-R P.837-7, from January
source: position from GeoNames (CC BY 4.0); altitude from airport WIMG (airportsdata); climate from ITU-R maps
