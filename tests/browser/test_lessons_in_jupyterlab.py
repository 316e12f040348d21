import pytest

from .lab import NOTEBOOKS, PICTURE, jupyterlab, nudge, run_all

pytestmark = pytest.mark.browser

RAW_FORMULAS = """() => [...document.querySelectorAll('.jp-RenderedMarkdown')].flatMap(cell => {
    const copy = cell.cloneNode(true);
    copy.querySelectorAll('mjx-container, code, pre').forEach(node => node.remove());
    return copy.textContent.match(/.{0,30}(\\$|\\\\[a-z]{2}|\\*\\*).{0,30}/g) ?? [];
})"""


@pytest.fixture(scope="module")
def lesson(tmp_path_factory):
    with jupyterlab(tmp_path_factory.mktemp("lab")) as opener:
        yield opener


@pytest.mark.parametrize("name", sorted(path.name for path in NOTEBOOKS.glob("*.ipynb")))
def test_lesson_runs_and_its_explorer_responds(lesson, name):
    with lesson(name) as page:
        assert "widget" not in page.locator(".jp-Notebook").inner_text().lower()  # no dead stored widget
        run_all(page)
        assert page.locator("[data-mime-type='application/vnd.jupyter.error']").count() == 0
        assert "Traceback" not in page.locator(".jp-Notebook").inner_text()
        assert page.locator("mjx-container").count() > 0
        assert page.locator("mjx-merror, mjx-container [style*='color: red']").count() == 0
        assert page.evaluate(RAW_FORMULAS) == []
        assert page.locator(".jp-RenderedMarkdown details[open]").count() == 0

        picture, images = page.locator(PICTURE).first, page.locator(".jp-Notebook img").count()
        content = "async img => [...new Uint8Array(await (await fetch(img.src)).arrayBuffer())].join()"
        before = picture.evaluate(content)
        nudge(page, 0, 45)
        assert picture.evaluate(content) != before
        assert page.locator(".jp-Notebook img").count() == images

        source = picture.get_attribute("src")
        page.get_by_role("button", name="Reset", exact=True).first.click()
        page.wait_for_function("([s, old]) => document.querySelector(s).src != old", arg=[PICTURE, source])
        assert picture.evaluate(content) == before
