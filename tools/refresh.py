"""Run lessons from their .py source and store the outputs: python -m tools.refresh [NN ...]"""

import os
import sys
from pathlib import Path

import jupytext
import nbformat
from nbclient import NotebookClient

NOTEBOOKS = Path(__file__).parents[1] / "notebooks"
WIDGET = "application/vnd.jupyter.widget-view+json"


def refresh(source: Path) -> None:
    notebook, paired = jupytext.read(source), source.with_suffix(".ipynb")
    if paired.exists() and paired.stat().st_mtime > source.stat().st_mtime + 5:
        stored = [cell.source for cell in nbformat.read(paired, 4).cells]
        if stored != [cell.source for cell in notebook.cells]:
            raise SystemExit(
                f"{paired.name} has newer edits than {source.name}; run `jupytext --sync` on it first"
            )
    NotebookClient(notebook, record_timing=False, store_widget_state=False, coalesce_streams=True).execute(
        cwd=NOTEBOOKS
    )
    for number, cell in enumerate(notebook.cells):
        cell.id = f"cell-{number}"
        for output in list(cell.get("outputs", [])):
            # A stored widget has no kernel behind it, and would show an error in place of its picture.
            if output.get("data", {}).pop(WIDGET, None) and "image/png" not in output.data:
                cell.outputs.remove(output)  # a progress bar
    notebook.metadata.language_info = {"name": "python", "pygments_lexer": "ipython3"}
    nbformat.write(notebook, paired)
    os.utime(source)  # JupyterLab refuses a pair whose .py file is the older one


if __name__ == "__main__":
    for path in sorted(NOTEBOOKS.glob("[0-9][0-9]_*.py")):
        if path.name[:2] in sys.argv[1:] or len(sys.argv) == 1:
            print(path.name, flush=True)
            refresh(path)
