"""Results for people: worksheets and overviews that fit the terminal."""
