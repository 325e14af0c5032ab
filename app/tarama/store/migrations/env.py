"""Runs inside the transaction that `Database` opened, so a failed migration changes nothing."""

from alembic import context

context.configure(connection=context.config.attributes["connection"], transactional_ddl=True)
context.run_migrations()
