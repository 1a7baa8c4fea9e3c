"""Link budgets for geostationary satellites."""

__version__ = "1.2.0"
