# The climate is from maps. A rain gauge can read higher: if you have one, use its R0.01.
name: Palembang
province: South Sumatra
latitude_deg: -2.917      # GeoNames (CC BY 4.0)
longitude_deg: 104.746    # GeoNames (CC BY 4.0)
altitude_m: 15            # airport WIPP (airportsdata)
elevation_deg: 78.03      # towards 95°E, on WGS-84
r001_mm_h: 101.0          # ITU-R P.837-7, exceeded 0.01% of the year
temperature_c: 26.3       # ITU-R P.1510-1, annual mean
humidity_pct: 86.7        # gives the median Nwet of ITU-R P.453
rain_height_km: 4.985     # ITU-R P.839-4
cloud_liquid_kg_m2: 0.26  # ITU-R P.840-9, exceeded 5% of the year
water_vapour_kg_m2: 60.4  # ITU-R P.836-6, exceeded 5% of the year
rain_probability_pct: 4.999 # ITU-R P.837-7, of an average year
climatic_ratio: 0.172     # ITU-R P.678-3
monthly_rain_mm: [266, 246, 334, 292, 185, 129, 103, 95, 116, 197, 298, 343] # ITU-R P.837-7, from January
source: position from GeoNames (CC BY 4.0); altitude from airport WIPP (airportsdata); climate from ITU-R maps
