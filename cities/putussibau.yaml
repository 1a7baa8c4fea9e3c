# The climate is from maps. A rain gauge can read higher: if you have one, use its R0.01.
name: Putussibau
province: West Kalimantan
latitude_deg: 0.833       # GeoNames (CC BY 4.0)
longitude_deg: 112.933    # GeoNames (CC BY 4.0)
altitude_m: 91            # airport WIOP (airportsdata)
elevation_deg: 68.93      # towards 95°E, on WGS-84
r001_mm_h: 115.4          # ITU-R P.837-7, exceeded 0.01% of the year
temperature_c: 25.0       # ITU-R P.1510-1, annual mean
humidity_pct: 87.9        # gives the median Nwet of ITU-R P.453
rain_height_km: 4.991     # ITU-R P.839-4
cloud_liquid_kg_m2: 0.4   # ITU-R P.840-9, exceeded 5% of the year
water_vapour_kg_m2: 58.1  # ITU-R P.836-6, exceeded 5% of the year
rain_probability_pct: 9.274 # ITU-R P.837-7, of an average year
climatic_ratio: 0.101     # ITU-R P.678-3
monthly_rain_mm: [389, 365, 369, 426, 357, 277, 219, 269, 306, 444, 487, 440] # ITU-R P.837-7, from January
source: position from GeoNames (CC BY 4.0); altitude from airport WIOP (airportsdata); climate from ITU-R maps
