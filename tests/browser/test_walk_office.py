"""Three months of an invented office: arrivals, a birth, a lease that ends, a move, a departure."""

from playwright.sync_api import expect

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
        planner.reload()
        planner.offer_files(listed("faelle.csv", cases))
        planner.press("Add to the open community")

    with Server(tmp_path / "home") as server:
        planner = visit(server.url)
        lists = listed("wohnungen.csv", HOMES), listed("faelle.csv", JANUARY)
        planner.upload(street_map(tmp_path), *lists)
        assert len(planner.map.ids(kind="notFree")) == 2  # numbers 3 and 23
        planner.press("1 household needs attention")
        planner.press("K-02")
        expect(planner.panel).to_contain_text("The lease of 8 Mill Lane ends on 2027-02-28.")
        planner.press_text("Moving and leaving")
        planner.press("It must move: put it in the queue")
        planner.search()
        look_up(planner, "Mill Lane 18")
        planner.press("Offered")
        assert "18 Mill Lane" in planner.fetch("Download the offer letter")
        look_up(planner, "K-03")
        planner.press_text("About the household")
        planner.type("People", 3)
        expect(planner.panel).to_contain_text("has 2 beds; K-03 needs 3.")

        begin_the_day("2027-02-15", FEBRUARY)  # the list knows neither of the baby nor of the offer
        planner.search()
        assert housing(planner) == {"K-02": 18, "K-03": 13, "K-04": 23}
        planner.press("2 households need attention")
        expect(planner.panel).to_contain_text("The offer has waited for 35 days.")
        expect(planner.panel).to_contain_text("K-03 needs 3.")
        planner.press("K-02")
        planner.press("Moved in")

        begin_the_day("2027-04-11", MARCH)
        planner.search()
        assert housing(planner) == {"K-02": 18, "K-04": 13, "K-05": 23}
        expect(planner.panel).not_to_contain_text("attention")
        planner.press("Overview")
        planner.press_text("Show small numbers too")
        rows = planner.dialog.get_by_role("row").all_inner_texts()
        assert [row.replace("\t", " ") for row in rows if row.split("\t")[-1].isdigit()] == [
            *("Moved in 1 3", "Offered 0 0", "Proposed 2 6", "Waiting 0 0", "Have left 2 7"),
            *("Used 3", "Offered or proposed 6", "Spare, in a home that is taken 0"),
            "In an empty home 0",
        ]
        expect(planner.dialog).to_contain_text("Rent: 2,500 a month.")
        expect(planner.dialog.locator(".js-plotly-plot")).to_have_count(1)
        assert "K-0" not in planner.fetch("Download to print").partition("<script>")[0]
        planner.press("Close")
        stays = planner.community_file()["stays"]
        assert [(stay["household"], stay["moved_out_on"]) for stay in stays] == [
            ("K-01", "2026-06-30"),
            ("K-02", "2027-02-15"),
            ("K-03", "2027-03-20"),
        ]
        assert "Traceback" not in server.output
