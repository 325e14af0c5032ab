"""Photos: checking them, and keeping their files."""
