"""The commands, which join inputs, studies and output."""
