"""Accounts, teams, phones and tokens."""
