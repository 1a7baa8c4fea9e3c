"""Any result, to the terminal, a file or a picture. It knows no question by name."""
