"""What can be set, and how a typed value or key is understood."""
