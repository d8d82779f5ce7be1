"""Fixtures that open the built site in Chromium."""

import shutil
from pathlib import Path
from urllib.parse import urlencode

import pytest
from playwright.sync_api import sync_playwright


@pytest.fixture(scope="session")
def browser():
    program = next(filter(None, map(shutil.which, ("chromium", "google-chrome"))), None)
    assert program, "These tests need Chromium."
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program)


@pytest.fixture
def site(request):
    return Path(request.config.getoption("--site")).resolve()


@pytest.fixture
def visit(browser, site):
    errors = []
    context = browser.new_context(offline=True, viewport={"width": 380, "height": 800})

    def opened(link="", **fields):
        page = context.new_page()
        page.on("pageerror", errors.append)
        page.goto(link or f"{(site / 'docs' / 'calculator.html').as_uri()}#{urlencode(fields)}")
        page.wait_for_selector("#calculator-form[data-shown]")
        return page

    yield opened
    context.close()
    assert not errors
