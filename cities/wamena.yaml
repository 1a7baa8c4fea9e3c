# The climate is from maps. A rain gauge can read higher: if you have one, use its R0.01.
name: Wamena
province: Highland Papua
latitude_deg: -4.096      # GeoNames (CC BY 4.0)
longitude_deg: 138.948    # GeoNames (CC BY 4.0)
altitude_m: 1550          # airport WAJW (airportsdata)
elevation_deg: 39.16      # towards 95°E, on WGS-84
r001_mm_h: 67.0           # ITU-R P.837-7, exceeded 0.01% of the year
temperature_c: 20.1       # ITU-R P.1510-1, annual mean
humidity_pct: 87.7        # gives the median Nwet of ITU-R P.453
rain_height_km: 4.958     # ITU-R P.839-4
cloud_liquid_kg_m2: 0.36  # ITU-R P.840-9, exceeded 5% of the year
water_vapour_kg_m2: 39.6  # ITU-R P.836-6, exceeded 5% of the year
rain_probability_pct: 6.922 # ITU-R P.837-7, of an average year
climatic_ratio: 0.189     # ITU-R P.678-3
monthly_rain_mm: [201, 203, 243, 238, 178, 156, 144, 134, 133, 145, 149, 182] # ITU-R P.837-7, from January
source: position from GeoNames (CC BY 4.0); altitude from airport WAJW (airportsdata); climate from ITU-R maps
