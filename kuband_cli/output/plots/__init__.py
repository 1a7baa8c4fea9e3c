"""Results as pictures. matplotlib is imported only when one is drawn."""
