"""One module a job. A job owns its transaction and its permission check."""
