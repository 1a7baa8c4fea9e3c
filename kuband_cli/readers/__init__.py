"""Files, to columns of checked values."""
