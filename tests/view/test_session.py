"""What each request of the page does, and that what is saved repeats it."""

import json
import shutil
import tomllib
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

import petro
from petro import PetroError
from petro.studies.interpret.steps.fluids.pay import Totals
from petro.view.dragging import water_line
from petro.view.packing import Packer


def pay(session):
    return {row["ZONE"]: row["PAY"] for row in session.run.zone_table}


def control(session, key):
    groups = session.scene()["controls"]
    return next(item for group in groups for item in group["items"] if item["key"] == key)


def zone_names(session):
    return [zone.name for zone in session.run.zones]


def test_an_edit_applies_to_the_chosen_zone_alone(session):
    before = pay(session)
    session.choose_zone("Upper Sand")
    session.type("pay.porosity", ".45")
    assert before["Upper Sand"] > 10
    assert pay(session) == before | {"Upper Sand": 0}
    scene = session.scene()
    row = next(row for row in scene["table"]["rows"] if row["name"] == "Upper Sand")
    cells = dict(zip(scene["table"]["header"][1:], row["cells"], strict=True))
    assert cells["Pay m"] == ["0.0", f"{before['Upper Sand']:.1f}"]
    assert cells["Gross m"][1] is None
    session.choose_zone(None)
    assert "Upper Sand" in control(session, "pay.porosity")["remark"]


def test_a_new_zone_is_compared_with_itself_as_it_was_added(session):
    session.edit_top(None, "New", 2260)
    added = pay(session)["New"]
    session.type("pay.porosity", "0.45")
    row = next(row for row in session.scene()["table"]["rows"] if row["name"] == "New")
    assert added > 10 and ["0.0", f"{added:.1f}"] in row["cells"]


def test_the_pay_is_shown_before_the_last_stages(session):
    previews = []
    session.on_preview = previews.append
    session.type("pay.saturation", "0.2")
    assert [one["headline"] for one in previews] == [session.scene()["headline"]]
    assert previews[0]["headline"][1] is not None


def test_origin_back_to_automatic_undo_and_redo(session):
    key = "shale.gamma_clean"
    picked = control(session, key)
    assert picked["origin"] == "picked from the logs" and not picked["given"]
    session.type(key, "5")
    assert [control(session, key)[part] for part in ("text", "origin")] == ["5", "user"]
    session.reset(key)
    assert control(session, key) == picked and not session.scene()["unsaved"]
    session.undo()
    assert control(session, key)["text"] == "5" and session.unsaved() == [f"{key} = 5"]
    session.redo()
    assert control(session, key) == picked


def test_a_choice_of_methods_is_offered_as_a_list(session):
    assert {"archie", "indonesia"} < set(control(session, "saturation.model")["choices"])
    assert "timur" in control(session, "permeability.method")["choices"]
    assert control(session, "saturation.rw")["choices"] == []


def test_automatic_is_the_presets_value(start):
    session = start({"preset": "carbonate", "pay.porosity": 0.2})
    session.reset("pay.porosity")
    assert (
        float(control(session, "pay.porosity")["text"])
        == start("carbonate").run.settings.get("pay.porosity")
        != 0.08
    )


@pytest.mark.parametrize("key", ["shale.gamma_shale", "saturation.rw"])
def test_a_dragged_pick_keeps_its_steps(session, key):
    # One interval is given another pick, so that there is a step whatever the rock.
    pick, rows = session.run.picks[key], session.run.intervals[2].rows
    values = pick.values.copy()
    values[rows] = float(f"{1.2 * values[rows][0]:.3g}")
    session.run = replace(
        session.run, picks=session.run.picks | {key: replace(pick, values=values)}
    )
    session.drag({key: (100, 110)})
    expected = values * 1.1 if key == "saturation.rw" else values + 10
    np.testing.assert_allclose(session.run.along(key), expected, rtol=0.005)


def test_picked_minerals_are_shown_as_they_are_used(session):
    minerals = control(session, "lithology.minerals")
    assert minerals["minerals"]["chosen"] == ["quartz"] and "picked" in minerals["origin"]


def test_a_dragged_trend_keeps_its_shape(start):
    session = start({"shale.gamma_shale": [[2150, 110], [2400, 130]]})
    session.drag({"shale.gamma_shale": (120, 135)})
    assert session.run.settings.get("shale.gamma_shale") == [(2150, 125), (2400, 145)]


@pytest.mark.parametrize("zone", [None, "Lower Sand"])
def test_the_water_line_goes_through_the_dragged_points(session, zone):
    session.choose_zone(zone)
    # Twice the porosity for an eighth of the resistivity is m = 3.
    session.drag_water_line((50, 0.1), (6.25, 0.2))
    line = water_line(session.run, zone)
    assert line.m == 3 and line.at(np.array([0.1, 0.2])) == pytest.approx([50, 6.25], rel=0.01)
    session.reset("saturation.rw")
    assert not [key for key, _ in session.edits.values if key.startswith("saturation.rw")]


@pytest.mark.parametrize(
    ("action", "arguments", "words"),
    [
        ("type", {"key": "saturation.m", "text": "0.1"}, "0.5"),
        ("type", {"key": "saturation.m", "text": "two"}, r"It should be a number\."),
        ("type", {"key": "saturation.rw", "text": "true"}, "not true or false"),
        ("type", {"key": "saturation.rw", "text": "[[2200, true]]"}, "not true or false"),
        ("type", {"key": "lithology.minerals", "text": "[]"}, r"It should have at least 1 item\."),
        ("type", {"key": "saturation.m", "text": "nan"}, "finite"),
        ("type", {"key": "saturation.m", "text": " "}, "empty"),
        ("type", {"key": "shale.gamma_clean", "text": "900"}, "gamma_clean"),
        ("type", {"key": "lithology.minerals", "text": '["cheese"]'}, "cheese"),
        ("type", {"key": "report.tracks", "text": '["cheese"]'}, "cheese"),
        ("type", {"key": "input.core", "text": "other.csv"}, "cannot be changed"),
        ("type", {"key": "conductivity.tests", "text": '["other"]'}, "cannot be changed"),
        ("edit_top", {"top": None, "name": "New", "depth": "deep"}, "not a valid depth"),
        ("edit_top", {"top": None, "name": "New", "depth": "inf"}, "not a valid depth"),
        ("edit_top", {"top": None, "name": "New", "depth": 9000}, "no samples"),
        ("edit_top", {"top": None, "name": "New", "depth": 2219.92}, "no samples"),
        ("edit_top", {"top": None, "name": " ", "depth": 2250}, "needs a name"),
        ("edit_top", {"top": None, "name": "Upper Sand Base", "depth": 2250}, "Below Upper Sand"),
        ("edit_top", {"top": None, "name": "whole well", "depth": 2250}, "all zones together"),
        ("remove_top", {"top": "Absent"}, "no top"),
        ("choose_zone", {"zone": "Absent"}, "no zone"),
        ("scene", {}, "cannot"),
    ],
)
def test_a_bad_request_is_explained_and_changes_nothing(session, action, arguments, words):
    before = pay(session)
    with pytest.raises(PetroError, match=words):
        session.handle(action, arguments)
    session.type("saturation.n", "3")
    session.undo()
    assert pay(session) == before and not session.scene()["can_undo"]


def test_values_follow_their_zone_through_changes_of_tops(session):
    session.choose_zone("Upper Sand")
    session.type("saturation.n", "2.5")
    session.edit_top("Upper Sand", "Brent", 2225)
    assert session.zone == "Brent"
    session.edit_top(None, "Brent B", 2260)
    session.remove_top("Middle Shale")
    assert zone_names(session)[-5:] == [
        "Seal Shale",
        "Brent",
        "Brent B",
        "Lower Sand",
        "Base Shale",
    ]
    depth = session.run.depth
    expected = np.where((depth > 2224.997) & (depth < 2331.788), 2.5, 2)
    np.testing.assert_array_equal(session.run.along("saturation.n"), expected)
    assert "saturation.n = 2.5 in Brent." in session.remove_top("Brent")
    assert "Brent" not in session.edits.table()["zones"]
    session.undo()
    assert session.run.settings.get("saturation.n", "Brent") == 2.5


@pytest.mark.parametrize("top", ["Seal Shale", "Upper Sand"])
@pytest.mark.parametrize("move", [-10, 10])
def test_a_top_that_is_renamed_and_moved_at_once_keeps_its_values(session, top, move):
    session.choose_zone(top)
    session.type("saturation.n", "2.5")
    depth = next(one["at"] for one in session.scene()["tops"] if one["name"] == top)
    assert not session.edit_top(top, "Brent", depth + move)
    assert session.run.settings.get("saturation.n", "Brent") == 2.5 and session.zone == "Brent"


@pytest.mark.parametrize("name", ["Brent Base", "Top Brent", "Base of Chalk", "Brent (top)"])
def test_a_top_keeps_a_name_that_a_table_would_take_for_an_edge(session, sand, tmp_path, name):
    session.edit_top(None, name, 2250)
    session.edit_top(None, "Other", 2270)
    session.save()
    again = petro.interpret(sand / "logs.las", tmp_path / "out" / "recipe-edited-1.toml")
    assert list(again.zones.ZONE)[1:4] == ["Upper Sand", name, "Other"]


def test_a_warning_has_all_its_depths(session):
    stretches = np.arange(len(session.run.depth)) % 47 == 0  # One in each 7 m.
    assert len(session.run.spans(stretches)) == stretches.sum() > 40


@pytest.mark.parametrize("ignore", [[], ["RHOB", "NPHI", "DT"]])
def test_the_key_of_the_gamma_track_has_the_cut_off(start, ignore):
    gamma = next(one for one in start(ignore=ignore).scene()["tracks"] if one["name"] == "gamma")
    assert "VSH ≤ 0.7" in [key["name"] for key in gamma["keys"]]


def test_indicative_pay_is_marked_in_the_total(session, monkeypatch):
    totals = session.run.finding(Totals)
    firm = totals.established | {"PAY": totals.well["PAY"] - 30}
    # Other tests start from the same run.
    monkeypatch.setitem(session.run.findings, Totals.key, replace(totals, established=firm))
    table = session.scene()["table"]
    at = table["header"].index("Pay m") - 1
    shown = {row["name"]: row["cells"][at][0] for row in table["rows"] if row["is_total"]}
    assert shown == {"Whole well": f"{firm['PAY'] + 30:.1f}?", "Established": f"{firm['PAY']:.1f}"}


@pytest.mark.parametrize("name", ["<script>$$x$$", '=1+1, "a"', "Sand Top", "007", "# 1", "Ærø 砂"])
def test_the_saved_files_repeat_the_page(session, cli, sand, tmp_path, name):
    session.edit_top(None, name, 2250.123456)
    session.choose_zone(zone_names(session)[-4])
    session.drag({"shale.gamma_shale": (120, 100)})
    session.type("saturation.rw", "0.08")
    assert "recipe-edited-1.toml" in session.save()
    again = petro.interpret(sand / "logs.las", tmp_path / "out" / "recipe-edited-1.toml")
    assert list(again.zones.ZONE) == zone_names(session)
    np.testing.assert_array_equal(again.curves.SW, session.run.curves["SW"])


def test_tops_in_feet_with_bases_repeats_and_a_cut_interval(start, sand, tmp_path):
    tops = tmp_path / "tops.csv"
    tops.write_text(
        "Name,Top (ft),Base (ft)\nFar,100,\nA,7000,7300\nB,7400,\nA,7500,\nDeep,9000,\n"
    )
    session = start(tops=tops, top=2200, base=2400)
    before = zone_names(session)
    session.edit_top("B", "B", 2260)
    session.edit_top("A", "A", 2290, at=2286)
    assert zone_names(session) == before == ["A", "Below A", "B", "A"]
    session.save()
    saved = pd.read_csv(tmp_path / "out" / "tops-edited-1.csv")
    assert list(saved.NAME) == ["Far", *before, "Deep"]
    assert list(saved["MD (m)"]) == [30.48, 2133.6, 2225.04, 2260, 2290, 2743.2]


def test_an_interval_that_is_given_by_a_top_stays_when_that_moves(start):
    session = start(top="Upper Sand", base="Lower Sand")
    session.edit_top("Upper Sand", "Brent", 2225)
    assert "To repeat" in session.save()


def test_no_save_and_no_later_run_replaces_a_saved_file(session, cli, sand, tmp_path):
    folder = tmp_path / "out"
    session.edit_top(None, "New", 2250)
    session.save()
    session.save(outputs=True)
    first = {path: path.read_bytes() for path in folder.glob("*edited*")}
    assert len(first) == 2 and (folder / "zones.csv").exists()
    session.type("saturation.m", "1.9")
    assert "recipe-edited-2.toml" in session.save(outputs=True)
    assert cli("interpret", sand / "logs.las", "--no-report", "-o", folder).code == 0
    assert {path: path.read_bytes() for path in first} == first
    assert [path.name for path in tmp_path.iterdir()] == ["out"]


def test_saved_tops_are_not_overridden_in_silence(session, sand, tmp_path):
    session.edit_top(None, "New", 2250)
    session.save()
    for tops, is_warned in ((sand / "tops.csv", True), (None, False)):
        again = petro.interpret(sand / "logs.las", tmp_path / "out/recipe-edited-1.toml", tops=tops)
        assert (
            any("tops-edited-1.csv, are not used" in one.text for one in again.notes) == is_warned
        )


def test_a_save_that_fails_keeps_the_edits(session, tmp_path):
    (tmp_path / "out").write_text("mine")
    session.type("saturation.m", "1.9")
    with pytest.raises(PetroError, match="Cannot write"):
        session.save()
    assert session.scene()["unsaved"] and (tmp_path / "out").read_text() == "mine"


def test_a_save_says_so_if_an_input_has_changed(start, sand, tmp_path):
    tops = shutil.copy(sand / "tops.csv", tmp_path / "tops.csv")
    session = start(tops=tops)
    tops.write_text("NAME,DEPTH_M\nOther,2200\n")
    with pytest.raises(PetroError, match="do not give what this page shows"):
        session.save()


def test_the_picks_of_a_written_recipe_stay_automatic(start, sand, tmp_path):
    given = {"saturation.n": 2.2}
    inputs = {name: sand / f"{name}.csv" for name in ("tops", "core")}
    petro.interpret(sand / "logs.las", given, **inputs).save(tmp_path / "first", report=False)
    written, plain = start(tmp_path / "first" / "recipe.toml"), start(given)
    for session in (written, plain):
        session.type("saturation.m", "1.7")
    np.testing.assert_array_equal(written.run.curves["SW"], plain.run.curves["SW"])


def test_a_notebook_saves_tables_that_were_given_in_memory(sand, tmp_path):
    result = petro.interpret(
        sand / "logs.las", tops={"Sand": 2220}, core=pd.read_csv(sand / "core.csv")
    )
    viewer = result.view(tmp_path)
    viewer.close()
    assert f'src="{viewer.url}"' in viewer._repr_html_()
    viewer._server.sessions[0].save()
    tables = tomllib.loads((tmp_path / "recipe-edited-1.toml").read_text())["input"]
    assert tables == {"tops": "given-tops-1.csv", "core": "given-core-1.csv"}
    assert "srcdoc=" in result.view(editable=False)._repr_html_()


@pytest.mark.parametrize(
    "inputs",
    [
        {"ignore": ["RT", "RMED", "RXO"]},
        {"ignore": ["GR", "NPHI"]},
        {"ignore": ["RHOB", "NPHI", "DT"]},
        {"top": 2250, "base": 2251},
    ],
)
def test_a_scene_needs_no_particular_curve(start, inputs):
    session = start(**inputs)
    for zone in (None, *zone_names(session)):
        session.choose_zone(zone)
        assert Packer().pack({"scene": session.scene()})


def test_an_array_is_sent_once(session):
    def arrays(message):
        return json.loads(message[4 : 4 + int.from_bytes(message[:4], "little")])["arrays"]

    packer = Packer()
    assert len(arrays(packer.pack({"scene": session.scene()}))) > 50
    assert arrays(packer.pack({"scene": session.scene()})) == []


def test_a_well_without_tops_lists_every_interval(start):
    session = start(tops=None)
    session.type("pay.porosity", "0.25")
    table = session.scene()["table"]["rows"]
    rows = [row for row in table if not row["is_total"]]
    assert len(rows) == len(session.run.intervals) > 1
    assert table[len(rows)]["name"] == "Whole well"
    for row in rows:  # Neither its top nor its thickness has changed.
        assert row["cells"][0] == [f"{row['depths'][0]:.1f}", None] and row["cells"][1][1] is None
    assert any(was for row in rows for _, was in row["cells"])


def test_the_shale_point_stays_within_reach(session):
    session.type("shale.neutron", "0.68")
    plot = session.scene()["crossplots"][0]
    assert plot["x"]["start"] < plot["point"]["place"][0] == 0.68 < plot["x"]["end"]
