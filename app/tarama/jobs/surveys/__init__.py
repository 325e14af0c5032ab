"""Take surveys in from phones, and read, review and delete them."""
