# Prices in rupiah, for --config. They are made up: put in your suppliers'.

currency: IDR
mhz_price: 15000000             # for a month
months: 36
site_price: 12000000            # the modem and its installation
dishes_m: [0.98, 1.2, 1.8, 2.4]
dish_prices: [4000000, 6500000, 24000000, 64000000]
amplifiers_w: [2, 3, 4, 6, 8]
amplifier_prices: [3200000, 4000000, 6400000, 11000000, 18000000]
