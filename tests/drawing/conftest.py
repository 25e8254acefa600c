"""Headless Chromium, which opens pages from a file and has no network."""

import os
import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from binetkit.drawing import draw


@pytest.fixture(scope="module")
def browser():
    path = next(filter(None, map(shutil.which, ("chromium", "chromium-browser"))), None)
    if path is None:
        give_up = pytest.fail if os.environ.get("BINETKIT_NEEDS_BROWSER") else pytest.skip
        give_up("the interactive page was not tested: there is no chromium on the PATH")
    expect.set_options(timeout=60_000)
    with sync_playwright() as playwright:
        flags = ["--host-resolver-rules=MAP * ~NOTFOUND"]
        yield playwright.chromium.launch(executable_path=path, args=flags)


@pytest.fixture
def visit(browser, tmp_path):
    """Opens a result's page, or other HTML. An error in it, or a request, fails the test."""
    complaints, pages, path = [], [], tmp_path / "page.html"

    def opened(subject, scripts=True, phone=None, **choices):
        if isinstance(subject, str):
            path.write_text(f'<!DOCTYPE html><meta charset="utf-8">{subject}', "utf-8")
        else:
            draw(subject, path, **choices)
        screen = {"viewport": {"width": phone[0], "height": phone[1]}} if phone else {}
        touch = {"has_touch": bool(phone), "is_mobile": bool(phone)}
        page = browser.new_page(java_script_enabled=scripts, **screen, **touch)
        for event in "pageerror", "console", "dialog":
            page.on(event, lambda what: complaints.append(what))
        page.on("request", lambda asked: asked.url == path.as_uri() or complaints.append(asked))
        page.goto(path.as_uri())
        pages.append(page)
        return page

    yield opened
    for page in pages:
        page.close()
    assert complaints == []
