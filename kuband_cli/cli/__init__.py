"""The command line: Typer, over the same requests as the API."""
