# The climate is from maps. A rain gauge can read higher: if you have one, use its R0.01.
name: Pangkalpinang
province: Bangka Belitung Islands
latitude_deg: -2.129      # GeoNames (CC BY 4.0)
longitude_deg: 106.114    # GeoNames (CC BY 4.0)
altitude_m: 33            # airport WIPK (airportsdata)
elevation_deg: 76.69      # towards 95°E, on WGS-84
r001_mm_h: 105.8          # ITU-R P.837-7, exceeded 0.01% of the year
temperature_c: 26.8       # ITU-R P.1510-1, annual mean
humidity_pct: 83.1        # gives the median Nwet of ITU-R P.453
rain_height_km: 4.995     # ITU-R P.839-4
cloud_liquid_kg_m2: 0.21  # ITU-R P.840-9, exceeded 5% of the year
water_vapour_kg_m2: 59.5  # ITU-R P.836-6, exceeded 5% of the year
rain_probability_pct: 5.000 # ITU-R P.837-7, of an average year
climatic_ratio: 0.177     # ITU-R P.678-3
monthly_rain_mm: [341, 251, 247, 248, 244, 171, 152, 125, 125, 180, 279, 365] # ITU-R P.837-7, from January
source: position from GeoNames (CC BY 4.0); altitude from airport WIPK (airportsdata); climate from ITU-R maps
