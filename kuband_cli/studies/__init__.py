"""One module per question: a scenario in, a result table out."""
