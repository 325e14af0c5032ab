"""What Tarama does, one folder a subject. A job owns its transaction and its permission check."""
