"""Score, rank and validate a file of surveys, with no database."""
