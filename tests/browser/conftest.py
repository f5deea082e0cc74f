import shutil
from contextlib import closing

import pytest
from playwright.sync_api import sync_playwright

from planner.work.open_community import OpenCommunity
from planner.work.workspace import Workspace
from tests.browser.driver import LAPTOP, PHONE, Handset, Planner, launch_chromium
from tests.browser.server import Server


@pytest.fixture(scope="package")
def browser():
    with sync_playwright() as playwright:
        yield launch_chromium(playwright, shutil.which("chromium-headless-shell"))


@pytest.fixture(scope="package")
def server(tmp_path_factory):
    with Server(tmp_path_factory.mktemp("home")) as server:
        yield server


def new_context(browser, **options):
    # Without a graphics card, every frame of an animation is costly.
    return browser.new_context(**{"viewport": LAPTOP, "reduced_motion": "reduce", **options})


@pytest.fixture(scope="package")
def laptop(browser):
    """Kept from test to test, so that Streamlit's scripts come from its cache."""
    return new_context(browser)


@pytest.fixture
def new_page(browser):
    """A page in a new browser, or in a new tab of `context`.

    Every test also proves that no script failed and that no request left the machine.
    """
    contexts, faults = [], []

    def watch(request):
        if not request.url.startswith(("http://127.0.0.1:", "blob:", "data:")):
            faults.append(f"Request to {request.url}")

    def new_page(context=None, **options):
        if not context:
            contexts.append(context := new_context(browser, **options))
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
    def visit(url, context=None, language=None, **options):
        page = new_page(context, **options, **({"locale": language} if language else {}))
        return Planner(page, options.get("has_touch", False), language).visit(url)

    return visit


@pytest.fixture
def join(new_page):
    return lambda link, **options: Handset(new_page(viewport=PHONE, **options), link)


@pytest.fixture
def open_query(server, visit, laptop):
    logged = len(server.output)
    yield lambda query, **options: visit(
        f"{server.url}/?{query}", None if options else laptop, **options
    )
    for page in laptop.pages:
        page.close()
    laptop.clear_cookies()
    assert "Traceback" not in server.output[logged:], server.output[logged:]


@pytest.fixture
def open_sample(open_query):
    return lambda name="millbrook", **options: open_query(f"sample={name}", **options)


@pytest.fixture
def open_plan(server, open_query, queue):
    def open_plan(plan):
        workspace = Workspace(server.home, queue)
        with closing(workspace.database):
            opened = OpenCommunity.unsaved(workspace, plan)
            opened.save()
        return open_query(f"community={opened.id}")

    return open_plan
