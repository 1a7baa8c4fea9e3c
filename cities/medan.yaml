# The climate is from maps. A rain gauge can read higher: if you have one, use its R0.01.
name: Medan
province: North Sumatra
latitude_deg: 3.583       # GeoNames (CC BY 4.0)
longitude_deg: 98.667     # GeoNames (CC BY 4.0)
altitude_m: 35            # airport WIMK (airportsdata)
elevation_deg: 83.97      # towards 95°E, on WGS-84
r001_mm_h: 96.3           # ITU-R P.837-7, exceeded 0.01% of the year
temperature_c: 25.4       # ITU-R P.1510-1, annual mean
humidity_pct: 86.1        # gives the median Nwet of ITU-R P.453
rain_height_km: 4.95      # ITU-R P.839-4
cloud_liquid_kg_m2: 0.27  # ITU-R P.840-9, exceeded 5% of the year
water_vapour_kg_m2: 64.7  # ITU-R P.836-6, exceeded 5% of the year
rain_probability_pct: 5.314 # ITU-R P.837-7, of an average year
climatic_ratio: 0.108     # ITU-R P.678-3
monthly_rain_mm: [167, 119, 158, 163, 216, 172, 168, 220, 317, 316, 295, 264] # ITU-R P.837-7, from January
source: position from GeoNames (CC BY 4.0); altitude from airport WIMK (airportsdata); climate from ITU-R maps
