"""HTTPS on a local network, which a phone needs for GPS and for working offline.

The installation is its own certificate authority. That authority may sign only for private addresses,
so a phone that trusts it trusts nothing new about any site on the internet.
"""

import datetime as dt
import ipaddress
import secrets
from dataclasses import dataclass
from pathlib import Path

import ifaddr
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.x509.oid import ExtendedKeyUsageOID, NameOID
from fastapi import Response

from tarama.core.durable_file import write_durably
from tarama.core.errors import TaramaError

# In the order in which they are likely to be the Wi-Fi: 172.16/12 is often a container's bridge.
LOCAL_NETWORKS = [
    ipaddress.ip_network(network)
    for network in (
        "192.168.0.0/16",
        "10.0.0.0/8",
        "172.16.0.0/12",
        "100.64.0.0/10",
        "127.0.0.0/8",
        "fc00::/7",
        "::1/128",
    )
]
AUTHORITY_LIFE = dt.timedelta(days=3650)
SERVER_LIFE = dt.timedelta(days=397)  # Phones refuse longer ones. Each start makes a new one.
_PEM = serialization.Encoding.PEM


@dataclass(frozen=True)
class LocalCertificate:
    file: Path
    """The server's key and certificate."""
    authority_pem: bytes
    """As bytes, which can be handed to a worker process."""

    @property
    def authority(self) -> x509.Certificate:
        return x509.load_pem_x509_certificate(self.authority_pem)

    @property
    def fingerprint(self) -> str:
        return self.authority.fingerprint(hashes.SHA256()).hex(":").upper()

    def download(self) -> Response:
        return Response(self.authority_pem, media_type="application/x-x509-ca-cert")


def local_addresses(bound: str) -> list[str]:
    """This computer's addresses on local networks, the likeliest first."""
    own = [bound]
    if ipaddress.ip_address(bound).is_unspecified:
        found = (address.ip for adapter in ifaddr.get_adapters() for address in adapter.ips)
        own = [address for address in found if isinstance(address, str) and not address.startswith("127.")]
    local = [
        address for network in LOCAL_NETWORKS for address in own if ipaddress.ip_address(address) in network
    ]
    if not local:
        raise TaramaError("no_local_network", host=", ".join(own) or bound)
    return local


def make_certificate(home: Path, addresses: list[str]) -> LocalCertificate:
    authority_key, authority = _authority(home / "https" / "authority.pem")
    key = ec.generate_private_key(ec.SECP256R1())
    hosts = [
        x509.IPAddress(ipaddress.ip_address(address)) for address in dict.fromkeys([*addresses, "127.0.0.1"])
    ]
    certificate = (
        _builder(_name("Tarama server"), authority.subject, key, SERVER_LIFE)
        .add_extension(x509.SubjectAlternativeName([x509.DNSName("localhost"), *hosts]), critical=False)
        .add_extension(x509.BasicConstraints(ca=False, path_length=None), critical=True)
        .add_extension(x509.ExtendedKeyUsage([ExtendedKeyUsageOID.SERVER_AUTH]), critical=False)
        .add_extension(
            x509.AuthorityKeyIdentifier.from_issuer_public_key(authority_key.public_key()), critical=False
        )
        .sign(authority_key, hashes.SHA256())
    )
    file = home / "https" / "server.pem"
    _save(file, key, certificate)
    return LocalCertificate(file, authority.public_bytes(_PEM))


def _authority(file: Path) -> tuple[ec.EllipticCurvePrivateKey, x509.Certificate]:
    if file.exists():
        try:
            stored = serialization.load_pem_private_key(file.read_bytes(), None)
            assert isinstance(stored, ec.EllipticCurvePrivateKey)
            return stored, x509.load_pem_x509_certificate(file.read_bytes())
        except ValueError as error:
            raise TaramaError("certificate_damaged", file=file) from error

    key, name = ec.generate_private_key(ec.SECP256R1()), _name(f"Tarama {secrets.token_hex(3)}")
    permitted = [x509.DNSName("localhost"), *map(x509.IPAddress, LOCAL_NETWORKS)]
    unused = (
        "content_commitment",
        "key_encipherment",
        "data_encipherment",
        "key_agreement",
        "encipher_only",
        "decipher_only",
    )
    usage = x509.KeyUsage(
        digital_signature=True, key_cert_sign=True, crl_sign=True, **dict.fromkeys(unused, False)
    )
    certificate = (
        _builder(name, name, key, AUTHORITY_LIFE)
        .add_extension(x509.BasicConstraints(ca=True, path_length=0), critical=True)
        .add_extension(x509.NameConstraints(permitted, None), critical=True)
        .add_extension(usage, critical=True)
        .sign(key, hashes.SHA256())
    )
    _save(file, key, certificate)
    return key, certificate


def _builder(
    subject: x509.Name, issuer: x509.Name, key: ec.EllipticCurvePrivateKey, life: dt.timedelta
) -> x509.CertificateBuilder:
    start = dt.datetime.now(dt.UTC) - dt.timedelta(days=2)  # For a phone whose clock is behind.
    builder = x509.CertificateBuilder(issuer, subject, key.public_key(), x509.random_serial_number())
    return (
        builder.not_valid_before(start)
        .not_valid_after(start + life)
        .add_extension(x509.SubjectKeyIdentifier.from_public_key(key.public_key()), critical=False)
    )


def _name(common_name: str) -> x509.Name:
    return x509.Name([x509.NameAttribute(NameOID.COMMON_NAME, common_name)])


def _save(file: Path, key: ec.EllipticCurvePrivateKey, certificate: x509.Certificate) -> None:
    private = key.private_bytes(_PEM, serialization.PrivateFormat.PKCS8, serialization.NoEncryption())
    write_durably(file, [private, certificate.public_bytes(_PEM)])
