"""Rank a project's areas, and show what lies behind a rank."""
