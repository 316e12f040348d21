"""JupyterLab on loopback, driven by the Chromium on PATH. Shared by the browser test and the benchmark."""

import json
import os
import secrets
import shutil
import socket
import subprocess
import sys
import time
import urllib.request
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import sync_playwright

NOTEBOOKS = Path(__file__).parents[2] / "notebooks"
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
QUIET += ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"]
SETTINGS = {
    # Draw all cells, not only the visible ones; and ask the network for nothing.
    "notebook-extension/tracker": {"windowingMode": "none"},
    "apputils-extension/notification": {"fetchNews": "false", "checkForUpdates": False},
    "docmanager-extension/plugin": {"autosave": False},
}
PICTURE = ".jp-NotebookPanel .widget-image"


@contextmanager
def chromium():
    path = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
    if path is None:
        raise FileNotFoundError("the browser tests need chromium on the PATH")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path, args=QUIET)
        yield browser
        browser.close()


@contextmanager
def serving(command, home, cwd):
    """Run a command that starts JupyterLab, and yield its address and token."""
    for name, values in SETTINGS.items():
        file = home / "settings" / "@jupyterlab" / f"{name}.jupyterlab-settings"
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(json.dumps(values))
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    url, token = f"http://127.0.0.1:{port}", secrets.token_hex(8)
    options = ["--no-browser", "--allow-root", "--ip=127.0.0.1", f"--port={port}", "--expose-app-in-browser"]
    options += [f"--IdentityProvider.token={token}", "--LabApp.extension_manager=readonly"]
    folders = {
        "JUPYTERLAB_SETTINGS_DIR": "settings",
        "JUPYTERLAB_WORKSPACES_DIR": "spaces",
        "JUPYTER_DATA_DIR": "data",
    }
    environment = os.environ | {name: str(home / folder) for name, folder in folders.items()}
    with (home / "log").open("w") as log:
        server = subprocess.Popen([*command, *options], cwd=cwd, env=environment, stdout=log, stderr=log)
    try:
        for _ in range(300):
            try:
                urllib.request.build_opener(urllib.request.ProxyHandler({})).open(f"{url}/api", timeout=2)
                break
            except OSError:
                assert server.poll() is None, (home / "log").read_text()
                time.sleep(0.2)
        yield url, token
    finally:
        server.terminate()
        server.wait(30)


@contextmanager
def jupyterlab(home):
    """Yield a function that opens a copy of a lesson in a new tab."""
    shutil.copytree(NOTEBOOKS, home / "lessons", copy_function=shutil.copy)
    with (
        serving([sys.executable, "-m", "jupyterlab"], home, home / "lessons") as (url, token),
        chromium() as browser,
    ):

        @contextmanager
        def lesson(name, height=1000):
            page = browser.new_page(viewport={"width": 1300, "height": height})
            page.set_default_timeout(120_000)
            page.goto(f"{url}/lab/tree/{name}?token={token}&reset")
            page.wait_for_selector(".jp-NotebookPanel .jp-MarkdownOutput h1")
            page.wait_for_function(
                "window.jupyterapp.shell.currentWidget?.sessionContext?.session?.kernel?.status == 'idle'"
            )
            try:
                yield page
            finally:
                page.evaluate("window.jupyterapp.shell.currentWidget.sessionContext.shutdown()")
                page.close()

        yield lesson


def run_all(page):
    page.evaluate("window.jupyterapp.commands.execute('notebook:run-all-cells')")
    page.wait_for_function(
        "![...document.querySelectorAll('.jp-InputPrompt')].some(p => p.innerText.includes('*'))"
    )
    page.wait_for_function(f"document.querySelector('{PICTURE}')?.naturalWidth > 0")


def nudge(page, slider, pixels):
    """Drag a slider's handle by some pixels. Returns the milliseconds from release to the new picture."""
    handle = page.locator(".jp-NotebookPanel .noUi-handle").nth(slider)
    handle.evaluate("handle => handle.scrollIntoView({block: 'center'})")
    handle.hover()
    box = handle.bounding_box()
    page.mouse.down()
    page.mouse.move(box["x"] + box["width"] / 2 + pixels, box["y"] + box["height"] / 2, steps=2)
    page.evaluate(
        """selector => { window.wait = new Promise((done, fail) => {
            let released;
            const now = () => performance.now();
            document.addEventListener('mouseup', () => released = now(), {once: true, capture: true});
            document.querySelector(selector).addEventListener('load', () => done(now() - released));
            setTimeout(() => fail('the picture did not change'), 60000);
        }); }""",
        PICTURE,
    )
    page.mouse.up()
    return page.evaluate("window.wait")
