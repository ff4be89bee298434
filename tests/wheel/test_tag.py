"""The platform tag, for listings like those of readelf and for binaries that the compiler makes."""

import subprocess
from pathlib import Path

import pytest

from wheel_tag import linux_tag, platform_tag

X86_64 = "Advanced Micro Devices X86-64"


def listing(versions: str, machine: str = X86_64) -> str:
    needs = (f"  0x0010:   Name: {name}  Flags: none  Version: 2\n" for name in versions.split())
    defines = "  0x001c: Rev: 1  Flags: none  Index: 2  Cnt: 1  Name: V1.0\n"
    return f"  Machine:   {machine}\n 0x01 (NEEDED)   Shared library: [libc.so.6]\n{defines}{''.join(needs)}"


@pytest.mark.parametrize(
    ("versions", "tag"),
    [
        ("GLIBC_2.2.5 GLIBC_2.27 GLIBC_2.9 GLIBCXX_3.4.9 CXXABI_1.3 GCC_3.0", "manylinux_2_27"),
        ("GLIBC_2.28 GLIBCXX_3.4.24", "manylinux_2_28"),
        ("GLIBC_2.27 GLIBCXX_3.4.29", "manylinux_2_34"),
        ("GLIBC_2.34 GLIBCXX_3.4.30", "manylinux_2_35"),
        ("GLIBC_2.34 GLIBC_ABI_DT_RELR", "manylinux_2_36"),
        ("GLIBC_2.38 GLIBCXX_3.4.21", "manylinux_2_38"),
        ("GLIBC_2.27 CXXABI_1.3.15", "manylinux_2_39"),
        ("GLIBC_2.27 GLIBCXX_3.4.99", "linux"),
        ("GLIBC_2.27 GLIBC_PRIVATE", "linux"),
        ("GLIBC_2.27 OPENSSL_3.0.0", "linux"),
    ],
)
def test_the_newest_symbol_decides(versions: str, tag: str) -> None:
    assert linux_tag(listing(versions)) == f"{tag}_x86_64"


def test_the_processor_is_that_of_the_binaries() -> None:
    assert linux_tag(listing("GLIBC_2.34", "AArch64")) == "manylinux_2_34_aarch64"
    with pytest.raises(RuntimeError, match="not for one processor"):
        linux_tag(listing("GLIBC_2.34", "AArch64") + listing("GLIBC_2.34"))


def test_one_binary_that_needs_a_foreign_library_loses_the_tag(tmp_path: Path) -> None:
    (tmp_path / "own.c").write_text("int own(void) { return 0; }")
    (tmp_path / "main.c").write_text("int own(void); int main(void) { return own(); }")
    subprocess.run(["cc", "-shared", "own.c", "-o", "libown.so"], cwd=tmp_path, check=True)
    assert platform_tag(tmp_path.iterdir()).startswith("manylinux_2_")
    subprocess.run(["cc", "main.c", "-L.", "-lown", "-o", "main"], cwd=tmp_path, check=True)
    assert platform_tag(tmp_path.iterdir()).startswith("linux_")
