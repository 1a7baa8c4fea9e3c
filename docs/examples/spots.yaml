# A Ka-band satellite with three spot beams, and a gateway in Java. Its figures are made up.

satellite: 146E
band: ka
polarisation: circular
eirp_footprint: [spot-maluku.geojson, spot-papua-north.geojson, spot-papua-south.geojson]
sat_gt_db_k: 17
sfd_dbw_m2: -88
beam_ci_db: 20                  # from the other beams on the same frequencies
lnb_noise_k: 120

# The gateway lies outside those beams, in one of its own.
hub_transponder_eirp_dbw: 58
hub_sat_gt_db_k: 17
hub_sfd_dbw_m2: -88
hub_dish_m: 9

dishes_m: [0.74, 0.98, 1.2]
dish_prices: [200, 250, 400]
amplifier_prices: [200, 250, 400, 700, 1100]
mhz_price: 300
