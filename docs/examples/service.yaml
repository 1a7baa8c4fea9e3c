# A service's settings, for --config. Every command takes those that affect it, and an option
# beats this file. The satellite's figures here are typical ones: put in your operator's.

satellite: Telkom 3S          # a name from `kuband satellites`, or a slot such as 118E
uplink_ghz: 14.25
downlink_ghz: 12.5
polarisation: vertical
availability_pct: 99.7        # of an average year

# The carrier
bit_rate_bps: 1M
modcod: QPSK 3/4              # see `kuband modcods`
roll_off: 0.2
implementation_loss_db: 1     # the modem's data sheet, less the ideal threshold
margin_db: 1                  # kept in hand, for ageing and for a wet dish

# The transponder. G/T, SFD and EIRP vary across the beam: a city file or a site list may
# carry a site's own.
sat_gt_db_k: 5
sfd_dbw_m2: -88
transponder_eirp_dbw: 52      # at saturation
transponder_hz: 36M
ibo_db: 6
obo_db: 3
