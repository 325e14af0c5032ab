"""Settings, errors, messages and the survey record: what every other layer needs."""
