"""Run an engineer's check, and keep it with a building."""
