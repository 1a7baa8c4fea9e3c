# The climate is from maps. A rain gauge can read higher: if you have one, use its R0.01.
name: Manado
province: North Sulawesi
latitude_deg: 1.482       # GeoNames (CC BY 4.0)
longitude_deg: 124.849    # GeoNames (CC BY 4.0)
altitude_m: 80            # airport WAMM (airportsdata)
elevation_deg: 55.16      # towards 95°E, on WGS-84
r001_mm_h: 107.8          # ITU-R P.837-7, exceeded 0.01% of the year
temperature_c: 27.0       # ITU-R P.1510-1, annual mean
humidity_pct: 81.1        # gives the median Nwet of ITU-R P.453
rain_height_km: 4.964     # ITU-R P.839-4
cloud_liquid_kg_m2: 0.24  # ITU-R P.840-9, exceeded 5% of the year
water_vapour_kg_m2: 60.6  # ITU-R P.836-6, exceeded 5% of the year
rain_probability_pct: 5.017 # ITU-R P.837-7, of an average year
climatic_ratio: 0.204     # ITU-R P.678-3
monthly_rain_mm: [363, 309, 284, 251, 234, 199, 130, 106, 121, 190, 283, 316] # ITU-R P.837-7, from January
source: position from GeoNames (CC BY 4.0); altitude from airport WAMM (airportsdata); climate from ITU-R maps
