"""A result for a client: one HTML file, or a workbook's readable sheets."""
