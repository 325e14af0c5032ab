"""Tarama, the product. Every module here is private: use the commands or the HTTP API."""
