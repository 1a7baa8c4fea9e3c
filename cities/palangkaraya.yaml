# The climate is from maps. A rain gauge can read higher: if you have one, use its R0.01.
name: Palangkaraya
province: Central Kalimantan
latitude_deg: -2.208      # GeoNames (CC BY 4.0)
longitude_deg: 113.917    # GeoNames (CC BY 4.0)
altitude_m: 25            # airport WAOP (airportsdata)
elevation_deg: 67.66      # towards 95°E, on WGS-84
r001_mm_h: 106.8          # ITU-R P.837-7, exceeded 0.01% of the year
temperature_c: 26.4       # ITU-R P.1510-1, annual mean
humidity_pct: 86.4        # gives the median Nwet of ITU-R P.453
rain_height_km: 4.996     # ITU-R P.839-4
cloud_liquid_kg_m2: 0.26  # ITU-R P.840-9, exceeded 5% of the year
water_vapour_kg_m2: 59.2  # ITU-R P.836-6, exceeded 5% of the year
rain_probability_pct: 5.550 # ITU-R P.837-7, of an average year
climatic_ratio: 0.153     # ITU-R P.678-3
monthly_rain_mm: [321, 271, 306, 365, 260, 181, 122, 116, 150, 182, 335, 324] # ITU-R P.837-7, from January
source: position from GeoNames (CC BY 4.0); altitude from airport WAOP (airportsdata); climate from ITU-R maps
