"""What the columns and values of a survey file mean."""
