"""The formats of map programs, each read into the same features."""
