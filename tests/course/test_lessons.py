"""The shape of the lessons. nbval runs them."""

import re

import jupytext
import nbformat
import pytest
from nbclient import NotebookClient

from ..support import LESSONS

each_notebook = pytest.mark.parametrize("path", LESSONS, ids=lambda path: path.name[:2])


def tagged(cells, tag):
    return [cell for cell in cells if tag in cell.metadata.get("tags", [])]


@each_notebook
def test_the_pair_is_in_sync(path):
    stored, source = nbformat.read(path, 4), jupytext.read(path.with_suffix(".py"))
    for a, b in zip(stored.cells, source.cells, strict=True):
        assert (a.cell_type, a.source) == (b.cell_type, b.source)
        assert all(a.metadata.get(key) == b.metadata.get(key) for key in ("tags", "slideshow"))


@each_notebook
def test_stored_outputs_are_complete_and_clean(path):
    cells = [cell for cell in nbformat.read(path, 4).cells if cell.cell_type == "code"]
    assert [cell.execution_count for cell in cells] == list(range(1, len(cells) + 1))
    outputs = [output for cell in cells for output in cell.outputs]
    assert all(output.output_type != "error" for output in outputs)
    text = "".join(
        output.get("text", "") + output.get("data", {}).get("text/plain", "") for output in outputs
    )
    assert not re.search(r"/\w+/\w+/|[A-Z]:\\| at 0x|SIMULATED", text)
    explorers = [cell for cell in cells if cell.source.startswith("explorers.")]
    assert explorers
    assert all(set(cell.outputs[0].data) == {"image/png", "text/plain"} for cell in explorers)


@pytest.mark.parametrize("path", LESSONS[:-1], ids=lambda path: path.name[:2])
def test_a_lesson_has_all_its_parts(path):
    cells = nbformat.read(path, 4).cells
    assert re.search(r"\(\d\d minutes\)", cells[0].source)
    assert len(tagged(cells, "exercise")) >= 2
    assert len(tagged(cells, "hint")) == len(tagged(cells, "solution")) >= 3
    assert all(
        cell.source.startswith("<details>") for cell in tagged(cells, "hint") + tagged(cells, "solution")
    )
    assert all("slideshow" in cell.metadata for cell in cells)
    assert any("**Predict" in cell.source for cell in cells)
    index = LESSONS.index(path)
    assert all(
        f"({near.name})" in cells[-1].source
        for near in LESSONS[max(index - 1, 0) : index + 2]
        if near != path
    )


def test_lesson_11_simulates_without_the_files_and_says_so(tmp_path, monkeypatch):
    monkeypatch.setenv("FHLIB_FRESNEL_DIR", str(tmp_path))
    notebook = nbformat.read(LESSONS[11], 4)
    for cell in notebook.cells:
        if any("image/png" in output.get("data", {}) for output in cell.get("outputs", [])):
            assert "lab.label(" in cell.source or "lab=lab" in cell.source
    NotebookClient(notebook).execute(cwd=tmp_path)
    banner = next(cell for cell in notebook.cells if "Laboratory.open" in cell.source)
    assert "SIMULATED" in banner.outputs[0].data["text/markdown"]
