import os
import runpy
import subprocess
import sys
import tarfile
import zipfile
from pathlib import Path

import pytest

if not os.environ.get("CAS_TEST_REQUIRE_ALL"):
    pytest.importorskip("hatchling")

PROJECT = Path(__file__).resolve().parents[1]


def tag_for(monkeypatch, system, processor, cgo):
    for name, value in {"GOOS": system, "GOARCH": processor, "CGO_ENABLED": cgo}.items():
        monkeypatch.setenv(name, value)
    return runpy.run_path(str(PROJECT / "hatch_build.py"))["platform_tag"]()


def test_a_cross_build_has_the_tag_of_its_target(monkeypatch):
    is_arm = subprocess.check_output(["go", "env", "GOHOSTARCH"], text=True).strip() == "arm64"
    processor, machine = ("amd64", "x86_64") if is_arm else ("arm64", "aarch64")
    assert tag_for(monkeypatch, "linux", processor, "1") == f"linux_{machine}"
    assert tag_for(monkeypatch, "linux", processor, "0") == f"manylinux_2_17_{machine}.musllinux_1_1_{machine}"
    assert tag_for(monkeypatch, "linux", "s390x", "0") == "linux_s390x"
    with pytest.raises(SystemExit, match="plan9/amd64"):
        tag_for(monkeypatch, "plan9", "amd64", "0")


def build(kind, source, folder, release):
    script = f"import sys, hatchling.build as backend; print(backend.build_{kind}(sys.argv[1]))"
    name = subprocess.check_output([sys.executable, "-B", "-c", script, folder], cwd=source, env={**os.environ, "CAS_RELEASE": release}, text=True)
    return folder / name.strip()


def test_a_source_archive_keeps_its_version(tmp_path):
    with tarfile.open(build("sdist", PROJECT, tmp_path, "v1.2.0-rc1")) as archive:
        archive.extraction_filter = getattr(tarfile, "data_filter", None)
        archive.extractall(tmp_path)
    with zipfile.ZipFile(build("wheel", tmp_path / "cas_algebra-1.2.0rc1", tmp_path, "")) as wheel:
        (name,) = (name for name in wheel.namelist() if name.startswith("cas_algebra-1.2.0rc1.data/scripts/"))
        executable = Path(wheel.extract(name, tmp_path))
    executable.chmod(0o700)
    assert subprocess.check_output([executable, "version"], text=True).startswith("cas v1.2.0-rc1 ")
