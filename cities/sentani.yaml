# The climate is from maps. A rain gauge can read higher: if you have one, use its R0.01.
name: Sentani
province: Papua
latitude_deg: -2.569      # GeoNames (CC BY 4.0)
longitude_deg: 140.513    # GeoNames (CC BY 4.0)
altitude_m: 88            # airport WAJJ (airportsdata)
elevation_deg: 37.54      # towards 95°E, on WGS-84
r001_mm_h: 93.4           # ITU-R P.837-7, exceeded 0.01% of the year
temperature_c: 26.0       # ITU-R P.1510-1, annual mean
humidity_pct: 85.6        # gives the median Nwet of ITU-R P.453
rain_height_km: 5.087     # ITU-R P.839-4
cloud_liquid_kg_m2: 0.22  # ITU-R P.840-9, exceeded 5% of the year
water_vapour_kg_m2: 62.6  # ITU-R P.836-6, exceeded 5% of the year
rain_probability_pct: 4.259 # ITU-R P.837-7, of an average year
climatic_ratio: 0.161     # ITU-R P.678-3
monthly_rain_mm: [266, 253, 254, 218, 153, 132, 107, 125, 122, 150, 173, 236] # ITU-R P.837-7, from January
source: position from GeoNames (CC BY 4.0); altitude from airport WAJJ (airportsdata); climate from ITU-R maps
