"""The HTML report, as a browser shows it."""

import io
import shutil
from functools import partial
from pathlib import Path

import numpy as np
import pytest
from playwright.sync_api import sync_playwright
from pytest import approx
from running import kuband, refused, some

from kuband_cli import api

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
HOSTILE = "<img src=http://localhost:9/x onerror=alert(1)> & {{ 7*7 }}"
A4_POINTS = (595, 842)


def plan(count):
    places = np.random.default_rng(count).uniform((-8, 98), (3, 138), (count, 2))
    names = [HOSTILE, "W" * 90, *(f"Desa {n}" for n in range(2, count))]
    sites = {"name": names, "latitude_deg": places[:, 0], "longitude_deg": places[:, 1]}
    api.plan(hub="jakarta", sites=sites, availability_pct=99.9, title=HOSTILE).write("report.html")


def command(line):
    assert kuband(f"{line} -o report.html").status == 0


REPORTS = {
    "plan": partial(plan, 5),
    "link": partial(command, "link --from jakarta --to manado --availability 99.7"),
    "budget": partial(command, "budget --city manado"),
    "budgets": partial(command, "budget --all"),
    "duplex": partial(command, "link --from jakarta --to ambon --duplex --modcod best"),
    "compare": partial(command, "sweep plan --hub jakarta --city ambon --over mhz_price=1e6,2e7"),
}


@pytest.fixture(scope="module")
def browser():
    if not CHROMIUM:
        pytest.skip("needs a browser: install Chromium")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM)


@pytest.mark.parametrize("name", some(REPORTS))
def test_nothing_is_fetched_and_nothing_overflows_a_phone(browser, name):
    REPORTS[name]()
    page, requests = browser.new_page(viewport={"width": 360, "height": 740}), []
    page.on("request", lambda request: requests.append(request.url))
    page.goto(address := Path("report.html").resolve().as_uri())
    assert [url for url in requests if not url.startswith("data:")] == [address]
    right = (
        "Math.max(...[...document.querySelectorAll('body *')].map(x => "
        "x.getBoundingClientRect().right))"
    )
    assert page.evaluate(right) <= 360 == page.evaluate("document.documentElement.scrollWidth")
    assert page.evaluate("document.images[0].naturalWidth") > 500
    text = page.inner_text("body")
    assert all(part in text for part in ("assumptions", "assumed", "P.618-14", "kuband "))


def test_a_large_sum_stays_on_one_line_on_a_phone(browser):
    command("plan --hub jakarta --all --set mhz_price=150000000 --set currency=IDR")
    page = browser.new_page(viewport={"width": 360, "height": 740})
    page.goto(Path("report.html").resolve().as_uri())
    lines = page.locator(".wide td:not(.text)").evaluate_all(
        """cells => cells.filter(cell => cell.textContent.length > 13).map(cell => {
            const range = document.createRange();
            range.selectNodeContents(cell);
            return range.getClientRects().length;
        })"""
    )
    assert set(lines) == {1}
    assert page.evaluate("document.documentElement.scrollWidth") == 360


def test_users_text_stays_text(browser):
    plan(5)
    page = browser.new_page()
    page.goto(Path("report.html").resolve().as_uri())
    assert page.title() == page.inner_text("h1") == HOSTILE
    assert HOSTILE in page.locator("td").all_inner_texts()
    assert page.evaluate("document.images.length") == 3  # the map, the spectrum, the months


def test_it_prints_to_a4_with_its_headers_repeated(browser):
    from pypdf import PdfReader

    plan(150)
    page = browser.new_page()
    page.goto(Path("report.html").resolve().as_uri())
    sheets = PdfReader(io.BytesIO(page.pdf(prefer_css_page_size=True))).pages
    assert tuple(sheets[0].mediabox.upper_right) == approx(A4_POINTS, abs=1)
    assert "Accepted by" in sheets[0].extract_text()
    with_sites = [text for sheet in sheets if "RCS2" in (text := sheet.extract_text())]
    assert len(with_sites) > 2 and all("Azimuth" in text for text in with_sites)
    page.emulate_media(media="print")
    for sections, width in (("section:not(.sideways)", 695), ("section.sideways", 1024)):
        page.set_viewport_size({"width": width, "height": 1000})  # A4 within its margins
        widths = page.eval_on_selector_all(sections, "all => all.map(x => x.scrollWidth)")
        assert max(widths) == width


def test_the_report_says_what_made_it():
    command("budget --city manado --title Ours")
    text = Path("report.html").read_text()
    assert "kuband budget --city manado --title Ours -o report.html" in text and "26.1\xa0W" in text
    assert "only plan, compare, link and budget" in refused("rain --city manado -o rain.html")


BROKEN_WORDS = r"""() => {
    const broken = [], texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
    for (let text; (text = texts.nextNode()); ) {
        if (text.parentElement.closest('code')) continue;
        for (const word of text.data.matchAll(/\p{L}+/gu)) {
            const range = document.createRange();
            range.setStart(text, word.index);
            range.setEnd(text, word.index + word[0].length);
            if (range.getClientRects().length > 1) broken.push(word[0]);
        }
    }
    return broken;
}"""


def test_a_full_bid_on_a_phone_and_on_a4(browser):
    from pypdf import PdfReader

    command(
        "plan --hub jakarta --city ambon,biak --monthly 99 --credits 99=5 --fee 9000000 --lease 9M "
        "--committed-outbound 1M --mhz-price 15000000 --currency IDR --lang id"
    )
    page = browser.new_page(viewport={"width": 360, "height": 740})
    page.goto(Path("report.html").resolve().as_uri())
    assert page.evaluate(BROKEN_WORDS) == []
    # The pictures' text is 9.5 points at 150 dpi, and must come out at 10 pixels or more.
    scales = page.evaluate("[...document.images].map(x => x.width / x.naturalWidth)")
    assert min(scales) * 9.5 * 150 / 72 >= 10
    first, second, *_ = PdfReader(io.BytesIO(page.pdf(prefer_css_page_size=True))).pages
    assert "Disetujui oleh" in first.extract_text()
    assert (len(first.images), len(second.images) > 0) == (0, True)
