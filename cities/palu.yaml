# The climate is from maps. A rain gauge can read higher: if you have one, use its R0.01.
name: Palu
province: Central Sulawesi
latitude_deg: -0.908      # GeoNames (CC BY 4.0)
longitude_deg: 119.871    # GeoNames (CC BY 4.0)
altitude_m: 87            # airport WAML (airportsdata)
elevation_deg: 60.89      # towards 95°E, on WGS-84
r001_mm_h: 66.5           # ITU-R P.837-7, exceeded 0.01% of the year
temperature_c: 24.6       # ITU-R P.1510-1, annual mean
humidity_pct: 86.0        # gives the median Nwet of ITU-R P.453
rain_height_km: 4.963     # ITU-R P.839-4
cloud_liquid_kg_m2: 0.28  # ITU-R P.840-9, exceeded 5% of the year
water_vapour_kg_m2: 63.7  # ITU-R P.836-6, exceeded 5% of the year
rain_probability_pct: 2.542 # ITU-R P.837-7, of an average year
climatic_ratio: 0.163     # ITU-R P.678-3
monthly_rain_mm: [98, 99, 93, 88, 114, 112, 117, 90, 86, 79, 99, 77] # ITU-R P.837-7, from January
source: position from GeoNames (CC BY 4.0); altitude from airport WAML (airportsdata); climate from ITU-R maps
