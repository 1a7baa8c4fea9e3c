"""Sites and settings, to the arrays that a study computes on."""
