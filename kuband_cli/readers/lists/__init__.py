"""Site lists: CSV, TSV and xlsx files, as people save them."""
