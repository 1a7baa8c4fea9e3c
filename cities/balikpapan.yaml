# The climate is from maps. A rain gauge can read higher: if you have one, use its R0.01.
name: Balikpapan
province: East Kalimantan
latitude_deg: -1.268      # GeoNames (CC BY 4.0)
longitude_deg: 116.829    # GeoNames (CC BY 4.0)
altitude_m: 2             # airport WRLL (airportsdata)
elevation_deg: 64.39      # towards 95°E, on WGS-84
r001_mm_h: 103.1          # ITU-R P.837-7, exceeded 0.01% of the year
temperature_c: 26.5       # ITU-R P.1510-1, annual mean
humidity_pct: 85.4        # gives the median Nwet of ITU-R P.453
rain_height_km: 4.989     # ITU-R P.839-4
cloud_liquid_kg_m2: 0.21  # ITU-R P.840-9, exceeded 5% of the year
water_vapour_kg_m2: 59.7  # ITU-R P.836-6, exceeded 5% of the year
rain_probability_pct: 4.952 # ITU-R P.837-7, of an average year
climatic_ratio: 0.150     # ITU-R P.678-3
monthly_rain_mm: [233, 207, 242, 223, 234, 240, 230, 212, 196, 195, 193, 240] # ITU-R P.837-7, from January
source: position from GeoNames (CC BY 4.0); altitude from airport WRLL (airportsdata); climate from ITU-R maps
