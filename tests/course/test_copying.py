import nbformat
import pytest

from fhlib.course.cli import main
from fhlib.course.copying import RECORD, copy_notebooks

from ..support import LESSONS


def test_lab_copies_all_lessons_and_keeps_edits(tmp_path, capsys):
    folder = tmp_path / "my course"
    assert main(["lab", str(folder), "--copy-only"]) == 0
    assert sorted(path.name for path in folder.glob("*.ipynb")) == [path.name for path in LESSONS]
    assert "jupytext" not in nbformat.read(folder / LESSONS[0].name, 4).metadata
    edited, deleted = folder / LESSONS[1].name, folder / LESSONS[2].name
    edited.write_text("my work")
    deleted.unlink()
    assert main(["lab", str(folder), "--copy-only"]) == 0
    assert edited.read_text() == "my work"
    assert deleted.exists()
    assert f"Kept your edited {edited.name}" in capsys.readouterr().out


def test_a_new_release_replaces_only_untouched_copies(tmp_path):
    copy_notebooks({"a": {"v": 1}, "b": {"v": 1}}, tmp_path)
    (tmp_path / "b").write_text("mine")
    result = copy_notebooks({"a": {"v": 2}, "b": {"v": 2}}, tmp_path)
    assert (result.written, result.kept) == (["a"], ["b"])


@pytest.mark.parametrize("record", [None, "", "[1]", '{"sha256": 3}'])
def test_without_a_sound_record_nothing_is_overwritten(tmp_path, record):
    (tmp_path / "a").write_text("mine")
    if record is not None:
        (tmp_path / RECORD).write_text(record)
    assert copy_notebooks({"a": {"v": 1}}, tmp_path).kept == ["a"]
    assert (tmp_path / "a").read_text() == "mine"


def test_a_file_is_no_folder(tmp_path, capsys):
    (tmp_path / "notes").write_text("mine")
    assert main(["lab", str(tmp_path / "notes"), "--copy-only"]) == 1
    assert "is a file" in capsys.readouterr().err
