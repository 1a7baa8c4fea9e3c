# The climate is from maps. A rain gauge can read higher: if you have one, use its R0.01.
name: Tanjung Selor
province: North Kalimantan
latitude_deg: 2.837       # GeoNames (CC BY 4.0)
longitude_deg: 117.365    # GeoNames (CC BY 4.0)
altitude_m: 3             # airport WALG (airportsdata)
elevation_deg: 63.61      # towards 95°E, on WGS-84
r001_mm_h: 104.8          # ITU-R P.837-7, exceeded 0.01% of the year
temperature_c: 26.1       # ITU-R P.1510-1, annual mean
humidity_pct: 86.3        # gives the median Nwet of ITU-R P.453
rain_height_km: 4.971     # ITU-R P.839-4
cloud_liquid_kg_m2: 0.27  # ITU-R P.840-9, exceeded 5% of the year
water_vapour_kg_m2: 59.6  # ITU-R P.836-6, exceeded 5% of the year
rain_probability_pct: 5.602 # ITU-R P.837-7, of an average year
climatic_ratio: 0.160     # ITU-R P.678-3
monthly_rain_mm: [269, 244, 253, 219, 249, 220, 205, 197, 222, 260, 291, 265] # ITU-R P.837-7, from January
source: position from GeoNames (CC BY 4.0); altitude from airport WALG (airportsdata); climate from ITU-R maps
