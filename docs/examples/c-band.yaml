# Another operator's offer, for kuband compare. Its figures are made up.

satellite: 118E
band: c
transponder_eirp_dbw: 42
sat_gt_db_k: 1
sfd_dbw_m2: -90
lnb_noise_k: 35
hub_dish_m: 6.3
mhz_price: 800
dishes_m: [2.4, 3.8]
dish_prices: [2500, 12000]
amplifiers_w: [5, 10]
amplifier_prices: [500, 1200]
