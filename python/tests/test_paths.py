import json
import os
from pathlib import Path

import pytest

import cas_algebra as cas


def fill(k):
    """Write files in the working folder whose answers depend on k."""
    Path("f.txt").write_text(f"x^{k}")
    Path("rows.jsonl").write_text('{"file": "f.txt", "mod": 64}\n')
    Path("cas.yaml").write_text(f"max-degree: {100 * k}")
    Path("plugins").mkdir()
    Path(f"plugins/cas-plugin-only{k}").touch(0o700)


@pytest.mark.skipif(os.name != "posix", reason="Windows cannot rename a working folder")
@pytest.mark.parametrize("ask, old, new", [
    (lambda: cas.count("x", 2, output="n.txt") + str(os.path.exists("n.txt")), "True", "True"),
    (lambda: cas.count(file="f.txt", mod=64), 8, 16),
    (lambda: cas.batch("rows.jsonl"), [8], [16]),
    (lambda: json.loads(cas.batch("rows.jsonl", json=True))["count"], "8", "16"),
    (lambda: str(cas.batch(["x^500 + x"], mod=2, config="cas.yaml")[0]).count("300"), 0, 1),
    (lambda: [a.name for a in cas.plugins(plugin_dir="plugins") if "only" in a.name], ["only2"], ["only3"]),
])
def test_a_new_folder_takes_the_name_of_the_working_one(tmp_path, monkeypatch, ask, old, new):
    for k, expected in ((2, old), (3, new)):
        (tmp_path / "work").mkdir()
        monkeypatch.chdir(tmp_path / "work")
        fill(k)
        assert ask() == expected
        (tmp_path / "work").rename(tmp_path / f"old{k}")


def test_a_lazy_list_keeps_to_its_files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("f.txt").write_text("x*y - 1")
    Path("rows.jsonl").write_text('{"file": "f.txt"}\n')
    Path("cas.yaml").write_text("jobs: 1")
    (solutions,) = cas.batch("rows.jsonl", cmd="roots", vars="x,y", mod=3, config="cas.yaml")
    monkeypatch.chdir(tmp_path.parent)
    assert list(solutions) == [(1, 1), (2, 2)]
    (tmp_path / "f.txt").write_text("x*y - 2")
    for use in (list, lambda found: (1, 1) in found):
        with pytest.raises(cas.Failed, match="changed"):
            use(solutions)


@pytest.mark.skipif(os.name != "posix", reason="it needs a link")
def test_a_path_through_a_link(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("far/inner").mkdir(parents=True)
    Path("link").symlink_to("far/inner")
    Path("far/f.txt").write_text("x^2")
    Path("f.txt").write_text("x")
    assert cas.count(file="link/../f.txt", mod=9) == 3
