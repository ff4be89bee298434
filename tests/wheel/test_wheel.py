"""What a package index asks of the wheel that the variable WHEEL names."""

import email
import os
import posixpath
import re
import subprocess
import sys
import zipfile
from pathlib import Path

from packaging.licenses import canonicalize_license_expression
from readme_renderer.markdown import render

WHEEL = Path(os.environ["WHEEL"])
with zipfile.ZipFile(WHEEL) as archive:
    FILES = {name: archive.read(name) for name in archive.namelist()}
INFO = "-".join(WHEEL.name.split("-")[:2]) + ".dist-info"
METADATA = email.message_from_string(FILES[f"{INFO}/METADATA"].decode())


def output_of(*command: str | Path) -> str:
    done = subprocess.run(command, text=True, capture_output=True, check=False)
    assert done.returncode == 0, done.stdout + done.stderr
    return " ".join(done.stdout.split())


def links_in(markdown: str) -> list[str]:
    page = render(markdown)
    assert page
    return re.findall(r'<(?:a|img) [^>]*(?:href|src)="([^"]*)"', page)


def test_auditwheel_finds_the_same_tag() -> None:
    tag = WHEEL.stem.split("-")[-1]
    assert tag.startswith("manylinux_") and f"Tag: py3-none-{tag}\n" in FILES[f"{INFO}/WHEEL"].decode()
    assert f'following platform tag: "{tag}"' in output_of(sys.executable, "-m", "auditwheel", "show", WHEEL)


def test_no_binary_looks_for_libraries_where_it_was_built(tmp_path: Path) -> None:
    for name, content in FILES.items():
        if content.startswith(b"\x7fELF"):
            (tmp_path / posixpath.basename(name)).write_bytes(content)
    assert not re.findall(r"\(R(?:UN)?PATH\).*?\]", output_of("readelf", "--dynamic", *tmp_path.iterdir()))


def test_twine_takes_the_metadata() -> None:
    assert "PASSED" in output_of(sys.executable, "-m", "twine", "check", "--strict", WHEEL)


def test_every_licence_is_listed_and_there() -> None:
    listed = set(METADATA.get_all("License-File", []))
    assert {f"{INFO}/licenses/{name}" for name in listed} == {name for name in FILES if "/licenses/" in name}
    solvers = {f"LICENSE.{name}" for name in ("cadical", "kissat", "drat-trim")}
    assert listed >= {"LICENSE", "Apache-2.0.txt", "THIRD-PARTY-NOTICES.dotnet.txt", *solvers}

    # The last column of the table of notices has each part's licences, and after a semicolon perhaps a remark.
    notices = FILES[f"{INFO}/licenses/THIRD-PARTY-NOTICES.md"].decode()
    rows = re.findall(r"^\|(?!.*for Windows).*\| ([^|;]*)[^|]* \|$", notices, re.M)
    expression = canonicalize_license_expression(METADATA["License-Expression"])
    assert set(expression.split(" AND ")) == {licence for row in rows[2:] for licence in row.split(", ")}


def test_the_description_links_to_no_file() -> None:
    assert [link for link in links_in(str(METADATA.get_payload())) if not link.startswith(("https:", "#"))] == []


def test_the_links_of_the_manual_stay_inside_the_wheel() -> None:
    pages = [name for name in FILES if "/share/doc/" in name and name.endswith(".md")]
    targets = {
        posixpath.normpath(posixpath.join(posixpath.dirname(page), link.partition("#")[0]))
        for page in pages
        for link in links_in(FILES[page].decode())
        if not link.startswith(("http:", "https:", "#"))
    }
    assert targets and targets - FILES.keys() == set()
