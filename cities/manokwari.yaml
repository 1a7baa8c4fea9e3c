# The climate is from maps. A rain gauge can read higher: if you have one, use its R0.01.
name: Manokwari
province: West Papua
latitude_deg: -0.863      # GeoNames (CC BY 4.0)
longitude_deg: 134.064    # GeoNames (CC BY 4.0)
altitude_m: 7             # airport WASR (airportsdata)
elevation_deg: 44.76      # towards 95°E, on WGS-84
r001_mm_h: 98.1           # ITU-R P.837-7, exceeded 0.01% of the year
temperature_c: 25.7       # ITU-R P.1510-1, annual mean
humidity_pct: 83.8        # gives the median Nwet of ITU-R P.453
rain_height_km: 4.944     # ITU-R P.839-4
cloud_liquid_kg_m2: 0.2   # ITU-R P.840-9, exceeded 5% of the year
water_vapour_kg_m2: 66.2  # ITU-R P.836-6, exceeded 5% of the year
rain_probability_pct: 5.212 # ITU-R P.837-7, of an average year
climatic_ratio: 0.185     # ITU-R P.678-3
monthly_rain_mm: [279, 260, 327, 325, 207, 195, 150, 171, 128, 122, 135, 296] # ITU-R P.837-7, from January
source: position from GeoNames (CC BY 4.0); altitude from airport WASR (airportsdata); climate from ITU-R maps
