"""The commands. Each imports what it needs when it runs, so that the others start quickly."""

import gc

# Importing libraries and parsing JSON make many objects and no garbage. At Python 3.11's threshold of 700,
# looking for some takes a tenth of a short command's time.
gc.set_threshold(50_000)
