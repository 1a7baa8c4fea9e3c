"""Rain gauges' records: BMKG's daily files, tables of times and millimetres, and monthly totals."""
