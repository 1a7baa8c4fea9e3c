# The climate is from maps. A rain gauge can read higher: if you have one, use its R0.01.
name: Kupang
province: East Nusa Tenggara
latitude_deg: -10.171     # GeoNames (CC BY 4.0)
longitude_deg: 123.607    # GeoNames (CC BY 4.0)
altitude_m: 102           # airport WATT (airportsdata)
elevation_deg: 54.78      # towards 95°E, on WGS-84
r001_mm_h: 87.5           # ITU-R P.837-7, exceeded 0.01% of the year
temperature_c: 27.3       # ITU-R P.1510-1, annual mean
humidity_pct: 76.8        # gives the median Nwet of ITU-R P.453
rain_height_km: 5.042     # ITU-R P.839-4
cloud_liquid_kg_m2: 0.2   # ITU-R P.840-9, exceeded 5% of the year
water_vapour_kg_m2: 59.3  # ITU-R P.836-6, exceeded 5% of the year
rain_probability_pct: 2.676 # ITU-R P.837-7, of an average year
climatic_ratio: 0.236     # ITU-R P.678-3
monthly_rain_mm: [385, 396, 224, 82, 25, 11, 10, 2, 4, 25, 122, 273] # ITU-R P.837-7, from January
source: position from GeoNames (CC BY 4.0); altitude from airport WATT (airportsdata); climate from ITU-R maps
