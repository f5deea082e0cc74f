"""Each visitor in a language of their own, and nothing left out."""

from dataclasses import replace

import pytest
from playwright.sync_api import expect

from planner import Plan, save_plan
from planner.languages import language_of
from solvers import METHODS, Community, Home, Inhabitant, Refugee, Wish, approves
from solvers.text import Message, in_language
from tests import pseudo_language
from tests.browser.server import Server
from tests.pseudo_language import accented, english_in

NAMES = "English Deutsch Čeština Polski Language Wren Dušan Knop Šimon Schierreich"
NO_WORDS = english_in(f"{NAMES} Host Community Respecting Refugee Housing dd.mm.yyyy .json")
NO_WORDS |= english_in(" ".join(METHODS))
ALL_WORDS = """() => {
    const words = [];
    const collect = (root) => {
        for (const element of root.querySelectorAll("*")) {
            if (element.shadowRoot) collect(element.shadowRoot);
            const isSign = element.closest("[translate=no], [data-testid*=Icon], code, kbd");
            if (isSign || !element.checkVisibility()) continue;
            const texts = [...element.childNodes].filter((node) => node.nodeType === 3);
            if (parseFloat(getComputedStyle(element).fontSize)) {
                words.push(...texts.map((node) => node.data));
            }
            words.push(element.getAttribute("placeholder"));
            // Streamlit's own labels for screen readers cannot be reached.
            if (root !== document) words.push(element.ariaLabel, element.getAttribute("title"));
        }
    };
    collect(document);
    return words.join(" ");
}"""
CLIPPED = """() => {
    const shadows = [...document.querySelectorAll("*")].flatMap((host) => host.shadowRoot ?? []);
    const parts = "button, button p, button span, label p, summary p, .say, .totals, h1";
    return [document, ...shadows].flatMap((root) => [...root.querySelectorAll(parts)])
        .filter((part) => part.checkVisibility() && part.clientWidth > 1 && !part.closest(".chip"))
        .filter((part) => part.scrollWidth > part.clientWidth + 1
            || part.getBoundingClientRect().right > innerWidth)
        .map((part) => part.textContent);
}"""


def words(template, code):
    return in_language(Message(template, None, {}), language_of(code))


def lane(model="anonymous"):
    """Nothing that its user wrote has a Latin letter."""
    homes = [Home(str(n), x=30.0 * n, y=0.0, label=f"Лісова {n}", beds=4) for n in range(1, 7)]
    homes[1] = replace(homes[1], features=["step-free"], free_from="2027-02-01")
    residents = [
        Inhabitant("п1", "1", group="сови", approves=approves(anonymous="0")),
        Inhabitant("п3", "3", group="сови", approves=approves(anonymous="1+")),
        Inhabitant("п5", "5", group="жайворонки"),
    ]
    refugees = [
        Refugee("б1", group="сови", size=3, needs=["step-free"], wishes=[Wish(feature="garden")]),
        Refugee("б2", group="сови", label="حداد"),
    ]
    links = [(str(n), str(n + 1)) for n in range(1, 6)]
    return Plan(Community(homes, links, residents, refugees, model=model, name="Лісова"))


def test_a_pseudo_language_finds_no_text_that_was_left_out(tmp_path, visit):
    def look(where):
        if found := english_in(planner.page.evaluate(ALL_WORDS), NO_WORDS):
            left_out[where] = found

    def press(*labels, by_text=False):
        for label in labels:
            (planner.press_text if by_text else planner.press)(accented(label))
            expect(planner.control(accented("Stop"))).to_have_count(0, timeout=90_000)
            planner.settle()
            look(label)

    def dialog(label, *inside):
        press(label, *inside)
        planner.keys("Escape")

    left_out = {}
    save_plan(lane(), file := tmp_path / "lane.json")
    with Server(tmp_path / "home", file, command=pseudo_language.COMMAND) as server:
        planner = visit(server.url, locale=pseudo_language.CODE)
        look("the first screen")
        press("Add home", "Link", "Select", "Table", "Table", "Find housing")
        press("More questions", "Search settings", by_text=True)
        for model in ("How many", "Who", "Mix of groups"):
            press(model)
            for home in "126":
                planner.map.click(home)
                look(f"home {home} by {model}")
            press("Close")
        planner.map.click("2")
        press("About the household", "About the home", by_text=True)
        press("Close", "How many")
        for label in ("Households…", "Download", "Scenarios", "Upload"):
            dialog(label)
        dialog("Help", "Responsible use")
        press("Present", "Stop presenting", "Classroom")
    assert not left_out, str(left_out)


@pytest.mark.parametrize("code", ["de", "cs", "uk"])
def test_nothing_is_clipped_on_a_laptop(open_sample, code):
    planner = open_sample(locale=code)
    assert planner.page.evaluate(CLIPPED) == []
    planner.press(words("Find housing", code))
    expect(planner.totals).to_contain_text("✓")
    for home in (planner.map.ids(kind=kind)[0] for kind in ("resident", "newcomer")):
        planner.map.click(home)
        assert planner.page.evaluate(CLIPPED) == []


def test_two_browsers_use_one_shared_planner_each_in_its_own_language(tmp_path, visit):
    with Server(tmp_path, "--share", "--address", "127.0.0.1") as server:
        visitors = {code: visit(server.url, locale=code) for code in ("de", "uk")}
        for code, planner in visitors.items():
            planner.field(words("Passcode", code)).fill(server.passcode)
            planner.page.keyboard.press("Enter")
            expect(planner.map.root).to_be_visible()
            planner.settle()
        for code, planner in visitors.items():
            planner.control(words("Find housing", code)).click()
        for code, planner in visitors.items():
            expect(planner.totals).to_contain_text(words("✓ Nobody is unhappy", code))
            expect(planner.page.locator("html")).to_have_attribute("lang", code)

        german, ukrainian = visitors.values()
        housing = german.map.ids(kind="newcomer")
        german.press(words("Help", "de"))
        german.press_text("Čeština")
        for _ in range(2):  # the choice outlasts a refresh, and changes nothing else
            expect(german.control(words("Find housing", "cs"))).to_be_visible()
            expect(german.control(words("Zoom in", "cs"))).to_be_visible()
            assert german.map.ids(kind="newcomer") == housing
            german.reload()
        expect(ukrainian.reload().control(words("Find housing", "uk"))).to_be_visible()


def test_a_phone_is_in_its_own_language_and_may_choose_another(tmp_path, visit, join):
    save_plan(lane(), file := tmp_path / "lane.json")
    with Server(tmp_path / "home", file, "--room", "--address", "127.0.0.1") as server:
        wall, phone = visit(server.host_link, locale="de"), join(server.join_link, locale="ar-SY")
        expect(phone.page.locator("html")).to_have_attribute("dir", "rtl")
        phone.send_button.click()
        expect(phone.page.locator("#problem")).to_have_text(words("Tick at least one box.", "ar"))
        phone.tick("1")
        phone.send_button.click()
        expect(phone.receipt).to_have_text(words("Sent", "ar"))
        wall.press(words("Find housing", "de"))
        expect(phone.outcome).to_be_visible()
        assert english_in(phone.page.inner_text("main"), NO_WORDS) == set()

        phone.page.get_by_role("link", name="Polski").click()
        phone.page.goto(server.join_link)
        expect(phone.send_button).to_have_text(words("Send", "pl"))
        assert phone.ticked == ["1"]
