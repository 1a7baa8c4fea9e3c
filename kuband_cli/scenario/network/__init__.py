"""From a request to a planned network.

`order` checks what was asked for, `hubs` gives each site its hub, `stations` tabulates each end for
the planner, and `groups` finds the sites that can share carriers and has each hub planned.
"""
