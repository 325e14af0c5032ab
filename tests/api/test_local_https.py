"""Certificates and addresses alone: nothing here opens a socket."""

import ipaddress
from types import SimpleNamespace

import pytest
from cryptography import x509
from cryptography.x509 import verification

from tarama.api.local_https import local_addresses, make_certificate
from tarama.core.errors import TaramaError


def verify(made, authority, address):
    policy = verification.PolicyBuilder().store(verification.Store([authority]))
    verifier = policy.build_server_verifier(x509.IPAddress(ipaddress.ip_address(address)))
    verifier.verify(x509.load_pem_x509_certificate(made.file.read_bytes()), [])


def test_a_phone_that_trusts_the_server_once_still_does_on_another_network(home):
    trusted = make_certificate(home, ["192.168.1.20"]).authority
    verify(make_certificate(home, ["10.0.0.7"]), trusted, "10.0.0.7")


def test_the_authority_cannot_vouch_for_an_address_on_the_internet(home):
    made = make_certificate(home, ["203.0.113.5"])
    with pytest.raises(verification.VerificationError, match="name constraints"):
        verify(made, made.authority, "203.0.113.5")


def test_a_damaged_authority_is_reported_and_not_replaced(home):
    make_certificate(home, ["10.0.0.7"])
    (home / "https" / "authority.pem").write_text("damaged")
    with pytest.raises(TaramaError, match="Delete it to make a new one"):
        make_certificate(home, ["10.0.0.7"])


def test_the_wifi_comes_before_a_containers_bridge_and_a_public_address_is_left_out(monkeypatch):
    found = ["127.0.0.1", "172.17.0.1", "203.0.113.5", ("fe80::1", 0, 2), "192.168.1.20"]
    adapters = [SimpleNamespace(ips=[SimpleNamespace(ip=address)]) for address in found]
    monkeypatch.setattr("ifaddr.get_adapters", lambda: adapters)
    assert local_addresses("0.0.0.0") == ["192.168.1.20", "172.17.0.1"]
    with pytest.raises(TaramaError, match="not an address on a local network"):
        local_addresses("203.0.113.5")
