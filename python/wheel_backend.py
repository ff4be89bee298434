"""Builds the packages (PEP 517). The work is in scripts/build-standalone."""

import base64
import hashlib
import io
import os
import re
import subprocess
import sys
import tarfile
import tempfile
import zipfile
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from wheel_tag import platform_tag

if sys.version_info >= (3, 11):
    import tomllib
else:
    import tomli as tomllib

_HERE = Path(__file__).resolve().parent
_ROOT = _HERE.parent

_LICENCE_FILES = ("LICENSE*", "THIRD-PARTY-NOTICES*", "Apache-2.0.txt")
# The pages and all that their links lead to.
_MANUAL = ("*.md", "LICENSE", "docs/**/*.*", "examples/**/*.*")


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    """The files that git tracks, since the wheel is compiled from the C# sources."""
    tracked = subprocess.check_output(["git", "ls-files", "-z"], cwd=_ROOT, text=True).split("\0")[:-1]
    with tarfile.open(Path(sdist_directory, f"{_stem()}.tar.gz"), "w:gz") as archive:
        for name in tracked:
            archive.add(_ROOT / name, f"{_stem()}/{name}")
        # The sources hold nothing of others, and a wheel that is built from them does.
        dynamic = ["Dynamic: License-Expression", "Dynamic: License-File"]
        description = _metadata(_settings()["project"]["license"], ["LICENSE"], dynamic)
        entry = tarfile.TarInfo(f"{_stem()}/PKG-INFO")
        entry.size = len(description)
        archive.addfile(entry, io.BytesIO(description))
    return f"{_stem()}.tar.gz"


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: str | None = None) -> str:
    info = f"{_stem()}.dist-info"
    files = _named(_HERE, "cliffordcnf/**/*.py", "cliffordcnf/py.typed", "cliffordcnf_command.py")
    manual = f"{_stem()}.data/data/share/doc/cliffordcnf"
    files |= {f"{manual}/{name}": page for name, page in _named(_ROOT, *_MANUAL).items()}
    with tempfile.TemporaryDirectory() as temporary:
        folder = Path(temporary)
        subprocess.run([_ROOT / "scripts" / "build-standalone", folder], check=True)
        tag = f"py3-none-{platform_tag(folder.iterdir())}"
        licences, built = _named(folder, *_LICENCE_FILES), _named(folder, "*")
    files |= {f"cliffordcnf/bin/{name}": file for name, file in built.items() if name not in licences}
    files |= {f"{info}/licenses/{name}": file for name, file in licences.items()}

    stated = _settings()["tool"]["wheel_backend"]
    licence = stated["license"] + (f" AND {stated['windows-license']}" if tag.endswith("win_amd64") else "")
    files[f"{info}/METADATA"] = _metadata(licence, licences), False
    wheel = f"Wheel-Version: 1.0\nGenerator: cliffordcnf\nRoot-Is-Purelib: false\nTag: {tag}\n"
    files[f"{info}/WHEEL"] = wheel.encode(), False
    files[f"{info}/entry_points.txt"] = _entry_points(), False
    rows = [f"{name},sha256={_digest(content)},{len(content)}\n" for name, (content, _) in files.items()]
    files[f"{info}/RECORD"] = "".join([*rows, f"{info}/RECORD,,\n"]).encode(), False

    with zipfile.ZipFile(Path(wheel_directory, f"{_stem()}-{tag}.whl"), "w") as archive:
        for name, (content, is_program) in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = (0o100755 if is_program else 0o100644) << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return f"{_stem()}-{tag}.whl"


def _named(folder: Path, *patterns: str) -> dict[str, tuple[bytes, bool]]:
    """For each file that matches, its content and whether it is a program."""
    paths = sorted(path for pattern in patterns for path in folder.glob(pattern))
    return {path.relative_to(folder).as_posix(): (path.read_bytes(), os.access(path, os.X_OK)) for path in paths}


def _metadata(licence: str, licence_files: Iterable[str], more: Iterable[str] = ()) -> bytes:
    project = _settings()["project"]
    fields = [
        "Metadata-Version: 2.4",
        f"Name: {project['name']}",
        f"Version: {_version()}",
        f"Summary: {project['description']}",
        f"Keywords: {','.join(project['keywords'])}",
        f"Requires-Python: {project['requires-python']}",
        f"License-Expression: {licence}",
        *(f"License-File: {name}" for name in licence_files),
        *more,
    ]
    for extra, packages in project["optional-dependencies"].items():
        fields += [f"Provides-Extra: {extra}", *(f'Requires-Dist: {each}; extra == "{extra}"' for each in packages)]
    description = (_HERE / project["readme"]).read_text(encoding="utf-8")
    return "\n".join([*fields, "Description-Content-Type: text/markdown", "", description]).encode()


def _entry_points() -> bytes:
    project = _settings()["project"]
    return "".join(
        f"[{group}]\n" + "".join(f"{name} = {value}\n" for name, value in points.items())
        for group, points in {"console_scripts": project["scripts"], **project["entry-points"]}.items()
    ).encode()


def _settings() -> dict[str, Any]:
    settings: dict[str, Any] = tomllib.loads((_HERE / "pyproject.toml").read_text(encoding="utf-8"))
    return settings


def _version() -> str:
    return str(re.findall("<Version>(.*)</Version>", (_ROOT / "Directory.Build.props").read_text(encoding="utf-8"))[0])


def _stem() -> str:
    return f"cliffordcnf-{_version()}"


def _digest(content: bytes) -> str:
    return base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
