# One operator's offer, for kuband compare. Its figures are made up.

satellite: 118E
band: ku
transponder_eirp_dbw: 50
sat_gt_db_k: 4
sfd_dbw_m2: -88
mhz_price: 1000
dishes_m: [0.98, 1.2, 1.8]
dish_prices: [250, 400, 1500]
amplifier_prices: [200, 250, 400, 700, 1100]
