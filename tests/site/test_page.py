"""What could mislead a user of the calculator: slow and failed downloads, links, and doubtful states."""

import json
import re
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import pytest
from playwright.sync_api import expect

import alkali_backend as ab
from alkali_backend._cli import main

pytestmark = pytest.mark.filterwarnings("ignore::alkali_backend.AlkaliWarning")


@pytest.fixture
def served(browser, site):
    """The calculator from a server of the test's own, so that its downloads can be held back."""
    server = ThreadingHTTPServer(("127.0.0.1", 0), partial(SimpleHTTPRequestHandler, directory=site))
    threading.Thread(target=server.serve_forever, daemon=True).start()
    page = browser.new_page()
    page.goto(f"http://127.0.0.1:{server.server_port}/docs/calculator.html")
    page.wait_for_selector("#calculator-form[data-shown]")
    yield page
    page.close()
    server.shutdown()
    server.server_close()


def test_a_slow_download_shows_no_other_metals_values(served):
    held = []
    served.route("**/Sodium.js", lambda route: held.append(route))
    with served.expect_request("**/Sodium.js"):
        served.select_option("[name=metal]", "Sodium")
    expect(served.locator("#calculator-loading")).to_have_text("The data of Sodium are loading.")
    assert served.is_hidden("#calculator-state") and served.is_hidden("#calculator-save")
    served.select_option("[name=metal]", "Cesium")
    expect(served.locator("#calculator-phase")).to_be_visible()
    with served.expect_response("**/Sodium.js"):
        held[0].continue_()
    served.evaluate("alkali.engine.load('Sodium').then(() => 0)")
    expect(served.locator("#calculator-phase")).to_contain_text("Cesium")


def test_a_failed_download_says_so_and_is_tried_again(served):
    served.route("**/Sodium.js", lambda route: route.abort(), times=1)
    served.select_option("[name=metal]", "Sodium")
    expect(served.locator("#calculator-state-fault")).to_contain_text("could not be downloaded")
    assert served.is_hidden("#calculator-state")
    served.click("#calculator-retry button")
    expect(served.locator("#calculator-phase")).to_contain_text("Sodium")
    assert served.is_hidden("#calculator-retry")


@pytest.mark.parametrize("is_typed", [False, True])
def test_a_link_within_the_page_and_a_reload_lose_nothing(visit, is_typed):
    page = visit() if is_typed else visit(metal="Rubidium", a="1333")
    if is_typed:
        page.select_option("[name=metal]", "Rubidium")
        page.fill("[name=a]", "1333")
    page.evaluate("document.querySelector('a[href=\"#what-the-numbers-mean\"]').click()")
    page.wait_for_url(re.compile("a=1333.*#what"))
    page.reload()
    expect(page.locator("#calculator-phase")).to_contain_text("Rubidium")
    expect(page.locator("[name=a]")).to_have_value("1333")


def test_a_link_that_release_0_5_wrote_opens_the_same_state(visit, site):
    state = "metal=Potassium&first=T&a=900&second=p&b=1&line=isobar&isobar=1&from=700&to=1700&step=50"
    page = visit(f"{site.as_uri()}/docs/calculator.html#{state}&drawn=conductivity&T-unit=%C2%B0C&p-unit=bar")
    viscosity = ab.state("K", T=1173.15, p=1e5).viscosity
    expect(page.locator("#calculator-values tr", has_text="viscosity")).to_contain_text(
        f"{viscosity * 1e6:.5g}"
    )


def test_the_address_is_written_seldom_and_ends_up_right(visit):
    page = visit()
    count = page.evaluate("""() => {
        let count = 0;
        const original = history.replaceState.bind(history);
        history.replaceState = (...each) => original(...each, count++);
        const field = document.querySelector("[name=a]");
        for (let T = 1200; T <= 1250; T++) {
            field.value = T;
            field.dispatchEvent(new Event("input", { bubbles: true }));
        }
        return count;
    }""")
    assert count <= 1
    page.wait_for_url(re.compile("a=1250"))


def test_a_state_within_the_uncertainty_of_boiling_says_so(visit):
    page = visit(metal="Sodium", a="1156", b="101.325", isobar="101.325", **{"from": 1056})
    assert "the phase itself is uncertain" in page.inner_text("#calculator-doubt")
    with page.expect_download() as download:
        page.click("#calculator-save")
    assert Path(download.value.path()).read_text("utf-8-sig").count("the phase is uncertain") == 1
    page.fill("[name=a]", "1250")
    expect(page.locator("#calculator-doubt")).to_be_hidden()


def test_an_unknown_unit_warns_until_one_is_chosen(visit):
    page = visit(b="1", **{"p-unit": "bar."})
    page.fill("[name=a]", "1300")
    page.wait_for_url(re.compile("a=1300"))
    page.reload()
    expect(page.locator("#calculator-state-fault")).to_contain_text("bar.")
    page.select_option("#calculator-second-unit", "bar")
    expect(page.locator("#calculator-state")).to_be_visible()
    expect(page.locator("[name=b]")).to_have_value("1")


def test_a_converted_number_is_wholly_visible(visit):
    page = visit(isobar="1e-5", **{"p-unit": "Torr"})
    page.select_option("#calculator-second-unit", "kPa")
    expect(page.locator("[name=isobar]")).to_have_value(re.compile("1.333.*e-6"))
    assert page.eval_on_selector("[name=isobar]", "field => field.scrollWidth <= field.clientWidth")


def test_an_isobar_across_boiling_gives_the_boiling_point(visit):
    page = visit(**{"from": 800, "to": 1100})
    boiling = f"boil at {ab.state('Cs', p=1e5, Q=0).T:.5g} K"
    assert boiling in page.inner_text("#calculator-boiling")
    with page.expect_download() as download:
        page.click("#calculator-save")
    text = Path(download.value.path()).read_text("utf-8-sig")
    assert boiling in text and ",-1," not in text


@pytest.mark.parametrize("metal", ["Rubidium", "NaK"])
@pytest.mark.parametrize(("name", "value"), [("Q", 0), ("Q", 0.5), ("Q", 1), ("p", 1e5), ("p", 1e-3)])
def test_the_page_has_all_that_the_command_prints(visit, capsys, metal, name, value):
    status = main(["props", metal, "--T", "373.15", f"--{name}", str(value), "--json"])
    page = visit(metal=metal, a="373.15", second=name, b=value, **{"p-unit": "Pa"})
    assert page.is_visible("#calculator-state") == (status == 0)
    for each, entry in json.loads(capsys.readouterr().out)["properties"].items() if status == 0 else ():
        shown = page.evaluate(
            "async ([metal, inputs]) => (await alkali.engine.load(metal)).solve(inputs).properties",
            [metal, {"T": 373.15, name: value}],
        )[each]
        assert page.locator(f"#calculator-unit-{each}").count() == 1
        assert shown["value"] == pytest.approx(entry["value"], rel=1e-9)
        assert shown["uncertainty"] == pytest.approx(
            entry["uncertainty"] or shown["uncertainty"], rel=1e-6, nan_ok=True
        )


def test_no_message_shows_a_name_from_the_code(visit):
    messages = visit().evaluate(
        "async () => (await Promise.all(alkali.names.map(alkali.engine.load)), "
        "Object.values(alkali.metals).flatMap((each) => each.messages))"
    )
    assert len(messages) > 100
    assert not [each for each in messages if re.search(r"_|\bQ\b|\(\)", each)]


def test_a_root_stretches_over_its_fraction(browser, site):
    page = browser.new_page()
    page.goto(f"{site.as_uri()}/docs/theory.html")
    assert page.evaluate(
        "document.fonts.ready.then((all) => [...all].some((each) => each.status === 'loaded'))"
    )
    assert "Site Math" in page.eval_on_selector("msqrt", "root => getComputedStyle(root).fontFamily")
    page.close()
