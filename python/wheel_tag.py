"""Works out a wheel's platform tag from its binaries, by PEP 600 and the limits that auditwheel applies."""

import os
import re
import subprocess
import sysconfig
from collections.abc import Iterable
from pathlib import Path

_ARCHITECTURES = {"Advanced Micro Devices X86-64": "x86_64", "AArch64": "aarch64"}

# The part of what every manylinux system has that a C or C++ toolchain links by itself.
_SYSTEM_LIBRARIES = {
    *("libc.so.6", "libm.so.6", "libdl.so.2", "librt.so.1", "libpthread.so.0", "libgcc_s.so.1", "libstdc++.so.6"),
    *("ld-linux-x86-64.so.2", "ld-linux-aarch64.so.1"),
}

# For a release of glibc, the newest symbols of GCC's libraries that every system with it has. .NET needs 2.27.
_COMPILER_SYMBOLS = {
    "2.27": {"GLIBCXX": "3.4.24", "CXXABI": "1.3.11", "GCC": "7.0.0"},
    "2.31": {"GLIBCXX": "3.4.28", "CXXABI": "1.3.12", "GCC": "7.0.0"},
    "2.34": {"GLIBCXX": "3.4.29", "CXXABI": "1.3.13", "GCC": "7.0.0"},
    "2.35": {"GLIBCXX": "3.4.30", "CXXABI": "1.3.13", "GCC": "11.0"},
    "2.39": {"GLIBCXX": "3.4.33", "CXXABI": "1.3.15", "GCC": "14.0.0"},
}

# Packed relocations have a version with a name in place of a number.
_NAMED_VERSIONS = {"GLIBC_ABI_DT_RELR": "GLIBC_2.36"}


def platform_tag(files: Iterable[Path]) -> str:
    starts = {path: path.read_bytes()[:4] for path in files}
    binaries = [path for path, start in starts.items() if start == b"\x7fELF"]
    if binaries:
        command = ["readelf", "--wide", "--file-header", "--dynamic", "--version-info", *map(str, binaries)]
        return linux_tag(subprocess.check_output(command, env=os.environ | {"LC_ALL": "C"}, text=True))
    return "win_amd64" if any(path.suffix == ".exe" for path in starts) else _own_platform()


def linux_tag(listing: str) -> str:
    """The oldest manylinux that has all that readelf lists as needed. If none has, a tag that no index takes."""
    machines = set(re.findall(r"^ *Machine: *(.*)$", listing, re.MULTILINE))
    if len(machines) != 1:
        raise RuntimeError(f"the wheel's binaries are not for one processor, but for {sorted(machines)}")
    architecture = _ARCHITECTURES.get(machines.pop())
    if architecture is None:
        return _own_platform()

    needed = re.findall(r"Name: (\S+) +Flags: .* Version: \d+", listing)
    versions = [re.fullmatch(r"([A-Z]+)_([0-9.]+)", _NAMED_VERSIONS.get(name, name)) for name in needed]
    numbered = [(match[1], _numbers(match[2])) for match in versions if match]
    if len(numbered) == len(needed) and set(re.findall(r"\(NEEDED\).*\[(.*)\]", listing)) <= _SYSTEM_LIBRARIES:
        for glibc, limits in _COMPILER_SYMBOLS.items():
            if all(version <= _numbers(limits.get(family, "0")) for family, version in numbered if family != "GLIBC"):
                oldest = max([_numbers(glibc), *(version for family, version in numbered if family == "GLIBC")])
                return f"manylinux_{oldest[0]}_{oldest[1]}_{architecture}"
    return f"linux_{architecture}"


def _numbers(version: str) -> list[int]:
    return [int(part) for part in version.split(".")]


def _own_platform() -> str:
    return re.sub("[-.]", "_", sysconfig.get_platform())
