"""Keep the derived tables true. These are steps of other jobs, and run in their transaction."""
