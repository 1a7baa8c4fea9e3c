# A satellite, for --config. This one is made up: put in your operator's figures and files.

satellite: 118E                 # a slot, or a name from `kuband satellites`
band: ku
eirp_footprint: made-up-eirp    # a GXT, KML, KMZ or GeoJSON file, relative to this one
gt_footprint: made-up-gt
sfd_dbw_m2: -88
sfd_gt_db_k: 4                  # the G/T at which that SFD is quoted
transponder_hz: 36M
ibo_db: 6
obo_db: 3
margin_db: 1                    # for the losses that nobody planned
