"""An operator's footprint: from its file to the level at any place."""
