"""Files in an S3-compatible bucket."""

import datetime as dt
import itertools
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, cast

from obstore.exceptions import BaseError
from obstore.store import S3Store

from tarama.core.errors import TaramaError
from tarama.core.file_store import CHUNK_BYTES

PATIENCE = dt.timedelta(seconds=15)
RETRIES = 3
_CAUSES = (
    r"<Code>(\w+)</Code>",
    r"status code: ([\w ]+)",
    r"(Connection refused|dns error|timed out)",
    r"(.{1,200})",
)


class BucketStore:
    def __init__(self, bucket: str, *, endpoint: str | None, region: str, key_id: str, secret: str) -> None:
        """`bucket` may end in a folder. Keys are always given, so none is looked up on the network."""
        name, _, prefix = bucket.removeprefix("s3://").strip("/").partition("/")
        self._bucket = name
        endpoint = (endpoint or f"https://s3.{region}.amazonaws.com").rstrip("/")
        key: Any = {"access_key_id": key_id, "secret_access_key": secret, "expires_at": None}
        with self._named_faults():
            self._store = S3Store(
                name,
                prefix=prefix or None,
                # Under both its names, and the key through a provider, or stray AWS_* variables would win.
                config=cast(Any, {"endpoint": endpoint, "aws_endpoint_url_s3": endpoint}),
                region=region,
                credential_provider=lambda: key,
                client_options={
                    "allow_http": endpoint.startswith("http://"),
                    "read_timeout": PATIENCE * 2,
                    "timeout": dt.timedelta(hours=1),  # For the whole of a large basemap.
                },
                retry_config={"max_retries": RETRIES, "retry_timeout": PATIENCE},
            )

    def write(self, name: str, chunks: Iterable[bytes]) -> None:
        # An iterator is sent in parts, which takes three requests even for a thumbnail.
        remaining = iter(chunks)
        start = list(itertools.islice(remaining, 2))
        with self._named_faults():
            self._store.put(name, b"".join(start) if len(start) < 2 else itertools.chain(start, remaining))

    def read(self, name: str) -> Iterator[bytes] | None:
        with self._named_faults():
            try:
                found = self._store.get(name)
            except FileNotFoundError as error:
                if "NoSuchBucket" in str(error):
                    raise
                return None

        def chunks() -> Iterator[bytes]:
            with self._named_faults():
                yield from map(bytes, found.stream(CHUNK_BYTES))

        return chunks()

    def has(self, name: str) -> bool:
        with self._named_faults():
            try:
                self._store.head(name)
            except FileNotFoundError:
                return False
        return True

    def delete(self, name: str) -> None:
        with self._named_faults(), suppress(FileNotFoundError):
            self._store.delete(name)

    def listing(self, folder: str) -> dict[str, float]:
        with self._named_faults():
            return {
                file["path"]: file["last_modified"].timestamp() for file in self._store.list(folder).collect()
            }

    def delete_folder(self, folder: str) -> None:
        for name in self.listing(folder):
            self.delete(name)

    def local_path(self, name: str) -> Path | None:
        return None

    @contextmanager
    def _named_faults(self) -> Iterator[None]:
        try:
            yield
        except (BaseError, FileNotFoundError) as error:
            # The whole reply may quote the request's signature and the key's id.
            found = next(filter(None, (re.search(pattern, str(error)) for pattern in _CAUSES)), None)
            cause = found[1] if found else type(error).__name__
            raise TaramaError("bucket_unusable", bucket=self._bucket, cause=cause) from None
