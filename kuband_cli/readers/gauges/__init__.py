"""Rain gauges' records, as people keep them. A file is read in stages:

1. `finding` finds the table in a file, and `about` reads what stands above it.
2. `matrices` turns a table with times across its top into rows, and `columns` names each column.
3. `readings` makes those rows into arrays of station, time and value.
4. `meaning` settles the unit and what a value is, and `amounts` makes it each step's rain.
5. `records` joins a station's files into one record, from which the rates are computed.
"""
