"""A star network, planned and simulated. These rules are kuband's own, built on P.618's fades.

The outbound runs from the hub to the sites, and the return from a site to the hub. In every array
of this package the sites lie along the last axis.
"""
