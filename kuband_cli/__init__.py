"""Link budgets for geostationary satellites."""

__version__ = "1.3.0"
