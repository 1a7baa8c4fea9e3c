"""Results as pictures. Only this package imports matplotlib."""
