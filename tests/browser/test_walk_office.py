"""Three months of an invented office, in German: Ana on a laptop, and Ben on a tablet.

It has arrivals, a birth, a lease that ends, a move and a departure.
"""

from playwright.sync_api import expect

from tests.browser.driver import TABLET
from tests.browser.invented_files import street_map
from tests.browser.server import Server
from tests.browser.test_walk_caseworker import housing, look_up

HOMES = """Adresse;Betten;Miete;frei ab;frei bis
Mill Lane 3;4;900;1.1.2025;30.6.2026
Mill Lane 8;3;950;;28.2.2027
Mill Lane 13;2;700;;
Mill Lane 18;3;800;;
Mill Lane 23;4;1000;15.4.2027;
"""
JANUARY = """Fall-Nr.;Personen;Ankunft;Status;Adresse;Einzug;Auszug
K-01;4;3.1.2026;ausgezogen;Mill Lane 3;1.2.2026;30.6.2026
K-02;3;2.3.2026;eingezogen;Mill Lane 8;6.4.2026;
K-03;2;9.3.2026;eingezogen;Mill Lane 13;1.5.2026;
"""
FEBRUARY = JANUARY + "K-04;2;25.1.2027;wartet;;;\nK-05;4;1.2.2027;wartet;;;\n"
MARCH = FEBRUARY.replace(
    "eingezogen;Mill Lane 13;1.5.2026;", "ausgezogen;Mill Lane 13;1.5.2026;20.3.2027"
)


def test_three_months(visit, tmp_path):
    def listed(name, text):
        (tmp_path / name).write_text(text)
        return tmp_path / name

    def begin_the_day(day, cases):
        server.restart_on(day)
        ana.reload()
        ben.reload()
        ana.offer_files(listed("faelle.csv", cases))
        ana.press("Add to the open community")
        ana.search()
        expect(ben.page.locator(".name")).to_contain_text("Ana: Belegung finden")
        ben.settle()

    with Server(tmp_path / "home", "--colleague", "Ana", "--colleague", "Ben") as server:
        ana = visit(server.colleague_links["Ana"], language="de")
        lists = listed("wohnungen.csv", HOMES), listed("faelle.csv", JANUARY)
        ana.upload(street_map(tmp_path), *lists)
        ben = visit(server.colleague_links["Ben"], language="de", viewport=TABLET, has_touch=True)
        assert len(ben.map.ids(kind="notFree")) == 2  # numbers 3 and 23
        ana.press("Bei 1 Haushalt ist etwas zu klären")
        ana.press("K-02")
        expect(ana.panel).to_contain_text("Der Mietvertrag für 8 Mill Lane endet am 28.02.2027.")
        ana.press_text("Moving and leaving")
        ana.press("It must move: put it in the queue")
        ana.search()
        look_up(ana, "Mill Lane 18")
        ana.press("Offered")
        assert "18 Mill Lane" in ana.fetch("Download the offer letter")
        look_up(ben, "K-03")
        ben.press_text("About the household")
        ben.type("People", 3)
        expect(ben.panel).to_contain_text("hat 2 Betten; K-03 braucht 3.")

        begin_the_day("2027-02-15", FEBRUARY)  # the list knows neither of the baby nor of the offer
        assert housing(ben) == {"K-02": 18, "K-03": 13, "K-04": 23}
        ben.press("Bei 2 Haushalten ist etwas zu klären")
        expect(ben.panel).to_contain_text("Das Angebot ist seit 35 Tagen offen.")
        expect(ben.panel).to_contain_text("K-03 braucht 3.")
        ben.press("K-02")
        ben.press("Moved in")

        begin_the_day("2027-04-11", MARCH)
        assert housing(ben) == {"K-02": 18, "K-04": 13, "K-05": 23}
        expect(ana.panel).not_to_contain_text("zu klären")
        ana.press("Overview")
        ana.press_text("Show small numbers too")
        rows = ana.dialog.get_by_role("row").all_inner_texts()
        assert [row.replace("\t", " ") for row in rows if row.split("\t")[-1].isdigit()] == [
            *("Eingezogen 1 3", "Angeboten 0 0", "Geplant 2 6", "Wartend 0 0", "Weggezogen 2 7"),
            *("Belegt 3", "Angeboten oder geplant 6", "Übrig in vergebenen Wohnungen 0"),
            "In leeren Wohnungen 0",
        ]
        expect(ana.dialog).to_contain_text("Miete: 2.500 im Monat.")
        expect(ana.dialog.locator(".js-plotly-plot")).to_have_count(1)
        assert "K-0" not in ana.fetch("Download to print").partition("<script>")[0]
        ana.keys("Escape")
        stays = ana.community_file()["stays"]
        assert [(stay["household"], stay["moved_out_on"]) for stay in stays] == [
            ("K-01", "2026-06-30"),
            ("K-02", "2027-02-15"),
            ("K-03", "2027-03-20"),
        ]
        assert "Traceback" not in server.output
