import pytest
from playwright.sync_api import sync_playwright

from planner import save_plan
from tests.browser.driver import LAPTOP, PHONE, Handset, Planner, launch_chromium
from tests.browser.server import Server


@pytest.fixture(scope="package")
def browser():
    with sync_playwright() as playwright:
        yield launch_chromium(playwright)


@pytest.fixture(scope="package")
def server(tmp_path_factory):
    with Server(tmp_path_factory.mktemp("home")) as server:
        yield server


@pytest.fixture
def new_page(browser):
    """A page in a new browser, or in a new tab `beside` another.

    Every test also proves that no script failed and that no request left the machine.
    """
    contexts, faults = [], []

    def watch(request):
        if not request.url.startswith(("http://127.0.0.1:", "blob:", "data:")):
            faults.append(f"Request to {request.url}")

    def new_page(beside=None, **options):
        context = (
            beside.page.context
            if beside
            else browser.new_context(**{"viewport": LAPTOP, **options})
        )
        contexts.append(context)
        page = context.new_page()
        page.set_default_timeout(20_000)
        page.on("request", watch)
        page.on("pageerror", lambda error: faults.append(error.stack))
        return page

    yield new_page
    for context in contexts:
        context.close()
    assert not faults


@pytest.fixture
def visit(new_page):
    def visit(url, beside=None, **options):
        return Planner(new_page(beside, **options), options.get("has_touch", False)).visit(url)

    return visit


@pytest.fixture
def join(new_page):
    return lambda link, **options: Handset(new_page(viewport=PHONE, **options), link)


@pytest.fixture
def open_sample(server, visit):
    logged = len(server.output)
    yield lambda name="millbrook", **options: visit(f"{server.url}/?sample={name}", **options)
    assert "Traceback" not in server.output[logged:]


@pytest.fixture
def open_plan(open_sample, tmp_path):
    def open_plan(plan):
        save_plan(plan, tmp_path / "plan.json")
        planner = open_sample()
        planner.upload(tmp_path / "plan.json")
        return planner

    return open_plan
