"""A result table, rendered for the terminal, a file or a plot."""
