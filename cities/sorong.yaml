# The climate is from maps. A rain gauge can read higher: if you have one, use its R0.01.
name: Sorong
province: Southwest Papua
latitude_deg: -0.88       # GeoNames (CC BY 4.0)
longitude_deg: 131.261    # GeoNames (CC BY 4.0)
altitude_m: 3             # airport WAXX (airportsdata)
elevation_deg: 47.91      # towards 95°E, on WGS-84
r001_mm_h: 104.3          # ITU-R P.837-7, exceeded 0.01% of the year
temperature_c: 26.5       # ITU-R P.1510-1, annual mean
humidity_pct: 84.2        # gives the median Nwet of ITU-R P.453
rain_height_km: 5.017     # ITU-R P.839-4
cloud_liquid_kg_m2: 0.23  # ITU-R P.840-9, exceeded 5% of the year
water_vapour_kg_m2: 63.8  # ITU-R P.836-6, exceeded 5% of the year
rain_probability_pct: 5.153 # ITU-R P.837-7, of an average year
climatic_ratio: 0.283     # ITU-R P.678-3
monthly_rain_mm: [196, 174, 198, 235, 336, 308, 249, 235, 228, 211, 181, 189] # ITU-R P.837-7, from January
source: position from GeoNames (CC BY 4.0); altitude from airport WAXX (airportsdata); climate from ITU-R maps
