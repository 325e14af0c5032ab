"""Fixtures for tests that make many accounts."""

import pytest
from pwdlib import PasswordHash
from pwdlib.hashers.argon2 import Argon2Hasher

from tarama.core import passwords
from tests.api.clients import add_member, token_of

PASSWORD = "dut ağacının gölgesinde çay"


@pytest.fixture
def quick_hashes(database, monkeypatch):
    """Argon2 still, at its lowest cost. The administrator's hash was made before."""
    monkeypatch.setattr(passwords, "_argon2", PasswordHash([Argon2Hasher(1, 8, 1)]))
    monkeypatch.setattr(passwords, "_decoy_hash", lambda: passwords._argon2.hash("decoy"))


@pytest.fixture
def join(quick_hashes, office, connect):
    def accept_an_invitation(name, role):
        """A client that is signed in to the new account, and the member's id."""
        member_id, client = add_member(office, name, role), connect("api/v1")
        token = token_of(office.post(f"/members/{member_id}/invitation"))
        body = {"token": token, "username": name, "password": PASSWORD}
        client.post("/invitation/new-account", json=body).raise_for_status()
        return client, member_id

    return accept_an_invitation
