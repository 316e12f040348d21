"""How fast each explorer answers in Chromium, beside the first release in the same run."""

import io
import os
import subprocess
import tarfile
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path
from unittest import mock

import numpy as np

from ..browser.lab import PICTURE, centre, jupyterlab, run_all, settled
from ..support import LESSONS, ROOT
from .timing import row

FIRST_RELEASE, OLD_PICTURE = "ef72cdf", ".jp-NotebookPanel .widget-image"
STEPS = 40  # enough to outlast a hiccup of a shared machine
# Resolves to the milliseconds from the next `event` to the next picture.
STOPWATCH = """([picture, event]) => { window.wait = new Promise((done, fail) => {
    let start;
    document.addEventListener(event, () => start = performance.now(), {once: true, capture: true});
    picture.addEventListener('load', () => done(performance.now() - start), {once: true});
    setTimeout(() => fail('the picture did not change'), 60000);
}); }"""


def _old_delay(page):
    """From releasing the first slider to the new picture."""
    times, handle = [], page.locator(".jp-NotebookPanel .noUi-handle").first
    for pixels in [45, -45] * (STEPS // 2):
        x, y = centre(handle)
        page.mouse.down()
        page.mouse.move(x + pixels, y, steps=2)
        page.evaluate(STOPWATCH, [page.locator(OLD_PICTURE).first.element_handle(), "mouseup"])
        page.mouse.up()
        times.append(page.evaluate("window.wait"))
    return np.median(times)


def _delay(page, grip, picture):
    """From one step of a handle to the new picture."""
    times = []
    centre(grip)
    grip.focus()
    for key in ["ArrowLeft", "ArrowRight"] * (STEPS // 2):
        settled(page)
        page.evaluate(STOPWATCH, [picture.element_handle(), "keydown"])
        page.keyboard.press(key)
        times.append(page.evaluate("window.wait"))
    return np.median(times)


def _rate(page, grip, picture, seconds=3):
    """Pictures a second, while the mouse swings the handle to and fro sixty times a second."""
    x, y = centre(grip)
    picture.evaluate("img => { window.shown = 0; img.addEventListener('load', () => window.shown++); }")
    page.mouse.down()
    start, reach = time.perf_counter(), 100 if grip.get_attribute("type") else 20
    while (elapsed := time.perf_counter() - start) < seconds:
        page.mouse.move(x + reach * np.sin(6 * elapsed), y + 20 * (1 - np.cos(6 * elapsed)))
        time.sleep(max(0, elapsed + 1 / 60 - (time.perf_counter() - start)))
    shown = page.evaluate("window.shown")
    page.mouse.up()
    return shown / seconds


@contextmanager
def _first_release(home):
    archive = subprocess.check_output(["git", "archive", FIRST_RELEASE, "fhlib", "notebooks"], cwd=ROOT)
    with tarfile.open(fileobj=io.BytesIO(archive)) as files:
        files.extractall(home, filter="data")
    (home / "notebooks").rename(home / "lessons")
    with mock.patch.dict(os.environ, PYTHONPATH=str(home)), jupyterlab(home) as lesson:
        yield lesson


def _old(lesson, name):
    with lesson(name) as page:
        run_all(page, OLD_PICTURE)
        return _old_delay(page)


def _new(lesson, name):
    with lesson(name) as page:
        run_all(page)
        explorer, picture = page.locator(".fh-explorer").first, page.locator(PICTURE).first
        handles = explorer.locator(".fh-handle")
        grip = handles.last if handles.count() else explorer.locator("input").first
        return _delay(page, grip, picture), _rate(page, grip, picture)


def explorers():
    """Each lesson is timed in both releases in turn, since a shared machine changes its speed."""
    for path in LESSONS:
        if "explorers." not in path.read_text(encoding="utf-8"):
            continue
        with tempfile.TemporaryDirectory() as folder, _first_release(Path(folder)) as lesson:
            old = _old(lesson, path.name) if Path(folder, "lessons", path.name).exists() else None
        with tempfile.TemporaryDirectory() as folder, jupyterlab(Path(folder)) as lesson:
            delay, rate = _new(lesson, path.name)
        gain = f"{old:.0f} ms before: {old / delay:.1f} ×" if old else ""
        row(f"Explorer, {path.stem}", f"{rate:.0f} pictures a second", f"a step takes {delay:.0f} ms", gain)
