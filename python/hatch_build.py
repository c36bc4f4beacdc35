"""Builds the executable into the wheel, and its source into the source archive.

GOOS and GOARCH choose the platform, as they do for Go, and CAS_RELEASE names the release.
"""
from __future__ import annotations

import os
import platform
import re
import shutil
import subprocess
import sysconfig
import tempfile
from pathlib import Path

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

HERE = Path(__file__).resolve().parent
IS_SDIST = (HERE / "go").is_dir()
MODULE = HERE / "go" if IS_SDIST else HERE.parent
SOURCE_SUFFIXES = {".go", ".s", ".c", ".h", ".mod", ".sum"}
TAGS = {
    "linux/amd64": "manylinux_2_17_x86_64.musllinux_1_1_x86_64",
    "linux/arm64": "manylinux_2_17_aarch64.musllinux_1_1_aarch64",
    "darwin/amd64": "macosx_12_0_x86_64",
    "darwin/arm64": "macosx_12_0_arm64",
    "windows/amd64": "win_amd64",
    "windows/arm64": "win_arm64",
}
# Go's names for processors, and Linux's.
MACHINES = {"amd64": "x86_64", "arm64": "aarch64", "386": "i686", "ppc64le": "ppc64le", "riscv64": "riscv64", "s390x": "s390x"}


def release() -> str:
    """Return the release's name, or "". A source archive keeps the one from which it was made."""
    return (MODULE / "RELEASE").read_text(encoding="utf-8") if IS_SDIST else os.environ.get("CAS_RELEASE", "")


def package_version() -> str:
    """Return the release in Python's form: v1.2.0-rc1 is 1.2.0rc1, and any other suffix is a local label."""
    number, _, suffix = (release() or "v0.0.0-source").lstrip("v").partition("-")
    if re.fullmatch(r"((alpha|beta|rc)\.?\d+)?", suffix):
        return number + suffix.replace("alpha", "a").replace("beta", "b").replace(".", "")
    return number + "+" + re.sub(r"\W+", ".", suffix)


def go(*arguments: str) -> str:
    if not shutil.which("go"):
        raise SystemExit("building cas-algebra from source needs Go on the PATH; a wheel does not")
    return subprocess.run(["go", *arguments], cwd=MODULE, check=True, stdout=subprocess.PIPE, text=True).stdout


def platform_tag() -> str:
    system, processor, cgo, *host = go("env", "GOOS", "GOARCH", "CGO_ENABLED", "GOHOSTOS", "GOHOSTARCH").split()
    # With cgo the executable can load GMP, and on Linux needs a C library as new as the one that it was linked with.
    if (system != "linux" or cgo != "1") and (tag := TAGS.get(f"{system}/{processor}")):
        return tag
    if [system, processor] != host:
        if system != "linux" or processor not in MACHINES:
            raise SystemExit(f"there is no wheel tag for a cross build to {system}/{processor}; build the wheel on such a machine")
        return f"linux_{MACHINES[processor]}"  # which promises no version of a C library that we cannot see
    library, version = platform.libc_ver()
    if system == "linux" and cgo == "1" and library == "glibc":
        return "manylinux_{}_{}_{}".format(*version.split(".")[:2], MACHINES.get(processor, platform.machine()))
    return re.sub(r"\W", "_", sysconfig.get_platform())


class Hook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, object]) -> None:
        self.scratch = tempfile.TemporaryDirectory()
        if self.target_name == "sdist":
            sources = (path for path in MODULE.rglob("*") if path.suffix in SOURCE_SUFFIXES and not path.name.endswith("_test.go"))
            record = Path(self.scratch.name, "RELEASE")
            record.write_text(release(), encoding="utf-8")
            build_data["force_include"] = {str(record): "go/RELEASE", **{str(path): f"go/{path.relative_to(MODULE).as_posix()}" for path in sources}}
            return
        stamp = f"-s -w -X github.com/cas/cas/command/internal/cli.releaseVersion={release()}"
        tag = platform_tag()
        # A repository around an unpacked archive is not ours, and must not give the version.
        go("build", "-trimpath", f"-buildvcs={'false' if IS_SDIST else 'auto'}", "-ldflags", stamp, "-o", self.scratch.name + os.sep, "./cmd/cas")
        (executable,) = Path(self.scratch.name).iterdir()
        key = "force_include_editable" if version == "editable" else "force_include"
        build_data[key] = {str(executable): f"cas_algebra-{package_version()}.data/scripts/{executable.name}"}
        build_data.update(tag=f"py3-none-{tag}", pure_python=False)

    def finalize(self, version: str, build_data: dict[str, object], artifact_path: str) -> None:
        self.scratch.cleanup()
