"""The page as text, and then in headless Chromium. It is opened from a file, with no network."""

import re
from dataclasses import replace
from io import BytesIO
from itertools import pairwise

import pytest
from hypothesis import example as with_example
from hypothesis import given
from hypothesis import strategies as st
from matplotlib.image import imread
from playwright.sync_api import expect
from rich.cells import cell_len

from binetkit import InputError, Matrix, Result, recognize
from binetkit.catalog import example
from binetkit.drawing import draw
from binetkit.drawing.page import pivots
from binetkit.drawing.page.names import distinctly_named, short_names
from binetkit.drawing.page.notebook import notebook_html
from binetkit.model.graph import Representation
from binetkit.model.pivoting import pivot
from experiments import generate
from tests.drawing.graphs import HALF, random_graph, result_of
from tests.drawing.pages import (
    SMALL,
    circulant,
    edges,
    head,
    labelled,
    lines,
    point_at_entry,
    view_box,
)

HOSTILE = (
    "</script><script>document.title='x'</script>",
    '"><img src=x onerror=alert(1)>',
    "</style><b>&amp;",
    "<!--",
    "$x$ `${1}`",
    "__proto__",
    "</text></svg>\n",
)
LOOKALIKES = [
    f"{kind}_of_plant_{place}{when}"
    for when in ("", "_in_winter", "_in_the_first_winter")
    for kind in ("capacity", "capacious")
    for place in ("north", "south")
]
SPELLED = [label.replace("\n", r"\n") for label in HOSTILE]


@pytest.mark.parametrize("n", [20, 40, 41])
def test_the_frames_never_grow(n):
    result = recognize(circulant(n))
    first, *others = pivots.frames(result)
    names = [set(frame.matrix.names) for frame in (first, *others)]
    assert all(later <= earlier for earlier, later in pairwise(names))
    assert others[-1].matrix == result.inner_minor.submatrix and not recognize(others[-1].matrix)
    assert ("another minor" in first.remark) == (result.inner_minor != result.minor)


@given(st.lists(st.text("ab…量 ", max_size=40) | st.sampled_from([*LOOKALIKES, "a", "a (e1)"])))
@with_example(["a", "a", "a (e1)"])
def test_short_names_are_short_and_tell_lines_apart(labels):
    matrix = Matrix.from_entries((len(labels), 0), []).with_labels(labels, None)
    short = short_names(distinctly_named(matrix)).values()
    assert len(set(short)) == len(labels) and all(cell_len(name) <= 14 for name in short)


def test_artificial_rows_get_other_names_than_the_labels():
    matrix = example("overview")
    labels = tuple(f"a{i + 1}" for i in range(matrix.shape[0]))
    steps = recognize(replace(matrix, row_labels=labels)).steps
    added = {name for step in steps for group in step.groups for name in group.artificial}
    assert "a′1" in added and added.isdisjoint(labels)


def test_each_frame_is_part_of_the_pivoted_matrix():
    result = recognize(example("k6"))
    first, *steps, last = pivots.frames(result)
    assert first.matrix == result.obstruction.submatrix and last.matrix == result.minor.submatrix
    assert len(steps) == len(result.minor.pivots) + 1 > 2
    whole = result.matrix.submatrix(range(15), range(6))
    for frame, place in zip(steps, [*result.minor.pivots, None], strict=True):
        rows = [whole.row_labels.index(name) for name in frame.matrix.row_labels]
        columns = [whole.column_labels.index(name) for name in frame.matrix.column_labels]
        assert frame.matrix == whole.submatrix(rows, columns)
        if place:
            marked = [x for x, tone in frame.tones.items() if tone == "chosen"]
            assert (rows[marked[0]], columns[marked[1] - len(rows)]) == place
            whole = pivot(whole, *place)


def test_many_pivots_keep_their_frames_but_not_all_their_matrices(monkeypatch):
    monkeypatch.setattr(pivots, "_ENTRIES", 10)
    result = recognize(example("k6"))
    frames = list(pivots.frames(result))
    assert len(frames) == len(result.minor.pivots) + 3
    assert frames[2].matrix is None and frames[-1].matrix == result.minor.submatrix


def test_the_groups_of_a_route_hold_the_elements_that_they_name():
    sided_columns = 0
    for case in generate("pivoted,signed,mixed,near-miss", rows=(6, 12), count=80):
        result, (n, m) = recognize(case.matrix), case.matrix.shape
        names = [*map(case.matrix.row_name, range(n)), *map(case.matrix.column_name, range(m))]
        for step in result.steps:
            named = [(group.text, group.elements) for group in step.groups]
            if step.formula:
                named += zip(step.formula.variables, step.formula.elements, strict=True)
            for text, elements in named:
                assert re.findall(r"[ef]\d+", text) == [names[x] for x in elements]
            sided = (group for group in step.groups if group.on_right is not None)
            sided_columns += any(x >= n for group in sided for x in group.elements)
    assert sided_columns


def test_past_the_limit_a_no_keeps_its_evidence_and_a_yes_is_refused(tmp_path):
    path = tmp_path / "a.html"
    with pytest.raises(InputError, match="limit is 1000 rows"):
        draw(result_of(Representation((HALF,), (HALF,) * 2001)), path)
    assert not path.exists()
    draw(recognize(Matrix.from_entries((3000, 3000), [(7, 8, 3)])), path)
    page = path.read_text("utf-8")
    assert "(e8, f9)" in page and len(page) < 30_000


def test_a_notebook_shows_no_page_for_what_is_undecided_or_large():
    assert notebook_html(Result(example("triangle"), "sat", None)) is None
    assert notebook_html(result_of(Representation((HALF,), (HALF,) * 601))) is None


def test_pointing_lights_circuits_and_partners(visit):
    page = visit(result_of(SMALL))
    point_at_entry(page, "e2", "f1")
    assert (edges(page, "chosen"), edges(page, "lit")) == (["f1"], ["e1: ½"])
    assert (lines(page, "chosen"), lines(page, "lit")) == (["f1"], ["e1"])
    point_at_entry(page, "e1", "f4")
    assert (edges(page, "chosen"), edges(page, "lit")) == (["f2, −f4, f5 ∋ −f4"], ["e2: −1"])
    page.get_by_title("e2").hover()
    assert edges(page, "marked") == ["e2"]
    page.hover('[data-elements="0"] text')
    assert lines(page, "chosen") == ["e1"]
    page.click('[data-elements="3 5 6"] text')
    page.hover("h1")
    assert lines(page, "chosen") == ["f2", "f4", "f5"]
    page.keyboard.press("Escape")
    assert edges(page, "marked") == [] and page.locator(".cells i").count() == 0


def test_the_keyboard_alone_will_do(visit):
    page = visit(result_of(SMALL, columns=("ab", "b", "f1", "x", "y")), column="x", basis_only=True)
    press, nonbasic = page.keyboard.press, page.locator(".nonbasic:visible")
    assert lines(page, "chosen") == ["x"] and nonbasic.count() == 1
    press("b")
    assert nonbasic.count() == 3
    press("/")
    for wanted, found in ("b", "b"), ("A", "ab"), ("f1", "f1"), ("f5", "y"), ("?", None):
        page.fill("#search", wanted)
        assert lines(page, "chosen") == [found] * bool(found)
    expect(page.locator("#status")).to_contain_text("No label")
    for _ in range(5):
        press("Tab")
    expect(page.locator("#matrix")).to_be_focused()
    for key, found in (
        ("Right", "ab"),
        ("Right", "b"),
        ("Down", "e1"),
        ("Down", "e2"),
        ("Down", "e2"),
    ):
        press(f"Arrow{key}")
        assert lines(page, "chosen") == [found]
    page.focus("#graph")
    whole = view_box(page)
    press("ArrowRight")
    assert view_box(page)[0] > whole[0]
    press("+")
    assert view_box(page)[2] < whole[2]
    press("0")
    assert view_box(page) == whole


def test_300_rows(visit):
    result = result_of(random_graph(1, 300, 400, [9, 0]))
    page = visit(result)
    assert page.locator("*").count() < 15_000
    page.fill("#search", "f400")
    expect(page.get_by_title("f400")).to_be_in_viewport()
    weights = {i: str(result.matrix[i, 399]) for i in result.matrix.numerators[399]}
    spelled = {f"e{i + 1}: {w.replace('1/2', '½').replace('-', '−')}" for i, w in weights.items()}
    assert len(spelled) > 5 and set(edges(page, "lit")) == spelled
    point_at_entry(page, "e3", "f399")
    assert lines(page, "chosen") == ["f400"] and "f399" in lines(page, "pointed")
    whole = view_box(page)
    page.fill("#search", "e300")
    page.keyboard.press("Enter")
    near = view_box(page)
    assert near[2] < whole[2] / 2
    expect(page.locator(".edge.chosen")).to_be_in_viewport()
    page.mouse.move(900, 300)
    page.mouse.down()
    page.mouse.move(800, 300)
    page.mouse.up()
    page.hover("h1")
    assert view_box(page)[0] > near[0] and lines(page, "chosen") == ["e300"]
    page.mouse.move(900, 300)
    page.mouse.wheel(0, 300)
    expect(page.locator("#graph")).not_to_have_attribute("viewBox", re.compile(f" {near[2]:g} "))


def test_a_no_steps_from_the_obstruction_to_the_minor(visit):
    result = recognize(example("k6"))
    page, matrix, found = visit(result), result.matrix, result.obstruction
    names = [*map(matrix.row_name, found.rows), *map(matrix.column_name, found.columns)]
    assert sorted(lines(page, "obstruction")) == sorted(names)
    for i, j in result.minor.pivots:
        page.click("#next")
        assert set(lines(page, "chosen")) == {f"e{i + 1}", f"f{j + 1}"}
    for _ in range(3):
        page.keyboard.press("ArrowRight")
    expect(page.locator(".frame:visible h2")).to_contain_text("the excluded minor")
    shown = page.inner_text(".frame:visible pre").replace("·", "0").replace("−", "-").split()
    assert shown == [str(value) for row in result.minor.submatrix.tolist() for value in row]


def test_the_route_marks_sides_and_clauses(visit):
    result = recognize(example("central"))
    page, step = visit(result), result.steps[-1]
    page.hover(".procedure >> text=Block")
    assert len(edges(page, "marked")) == 9
    page.click(".procedure >> text=CentralI")
    sides = re.search("left (.*); on the right (.*)", step.text).groups()
    for tone, text in zip(("left", "right"), sides, strict=True):
        assert edges(page, tone) == lines(page, tone) == sorted(re.findall(r"e\d", text))
    reasons = {reason for _, reason in step.formula.clauses}
    assert {text.split()[1][:-1] for text in page.locator("summary").all_text_contents()} == reasons
    page.keyboard.press("Escape")
    page.focus("details:has-text('by U') .clause")
    assert edges(page, "marked") == re.findall(r"e\d", re.search("U = (.*?);", step.text)[1])


@pytest.mark.parametrize("verdict", [True, False])
def test_labels_stay_text(visit, verdict):
    matrix = example("triangle" if verdict else "non-binet-3x4")
    columns = HOSTILE[3 : 3 + matrix.shape[1]]
    page = visit(recognize(replace(matrix, row_labels=HOSTILE[:3], column_labels=columns)))
    for label in SPELLED[: sum(matrix.shape)]:
        page.fill("#search", label)
        assert lines(page, "chosen") == [label]
        assert label in page.text_content("#status")
    assert page.locator("script, style, img, b").count() == 2
    assert page.title().startswith("This 3×")


def test_one_tab_leads_from_the_matrix_to_the_graph_and_the_circuit_stays(visit):
    page = visit(recognize(example("central")))
    page.focus("#matrix")
    page.keyboard.press("ArrowRight")
    circuit = edges(page, "lit")
    page.keyboard.press("Tab")
    expect(page.locator("#graph")).to_be_focused()
    for key in "Tab", "Tab", "Shift+Tab", "Shift+Tab":
        page.keyboard.press(key)
        assert edges(page, "lit") == circuit != [] and edges(page, "chosen") == ["f1"]
    assert edges(page, "pointed") == []


def test_a_kept_mark_stays_and_new_words_start_at_the_top(visit):
    page = visit(result_of(SMALL))
    page.add_style_tag(content="#status { width: 60px }")
    head(page, "f1").click()
    assert page.evaluate("one('#status').scrollTop = 30, one('#status').scrollTop") == 30
    head(page, "f3").hover()
    assert (edges(page, "chosen"), edges(page, "lit")) == (["f1"], ["e1: ½"])
    assert edges(page, "pointed") == ["e2: 1", "f3"]
    assert page.evaluate("one('#status').scrollTop") == 0
    page.hover("#status")
    assert edges(page, "pointed") == [] and "Column f1" in page.text_content("#status")


def test_a_button_of_the_route_brings_its_rows_into_sight(visit):
    triangle = example("triangle").entries()
    page = visit(recognize(Matrix.from_entries((70, 3), [(i + 67, j, a) for i, j, a in triangle])))
    block = page.locator("#route li:has-text('Block') [data-marks] >> nth=1")
    for press in block.click, lambda: block.press("Enter"):
        page.evaluate("one('#matrix').scrollTop = 0")
        expect(head(page, "e68")).not_to_be_in_viewport()
        press()
        for name in "e68", "e70":
            expect(head(page, name)).to_be_in_viewport(ratio=0.95)


def test_nodes_are_found_and_artificial_rows_explained(visit):
    result = recognize(example("overview"))
    page, graph = visit(result), result.representation
    page.fill("#search", "v3")
    names = result.matrix.names
    there = [names[x] for x, edge in enumerate(graph.basic + graph.nonbasic) if 2 in dict(edge)]
    assert page.text_content(".node.chosen") == "v3" and set(lines(page, "lit")) == set(there)
    for _ in range(12):
        page.click("#in")
    for v in 1, graph.nodes:
        page.fill("#search", f"v{v}")
        expect(page.locator(".node.chosen circle")).to_be_in_viewport()
    page.click("#route [data-marks]:text-is('{a1, a2}')")
    expect(page.locator("#status")).to_contain_text("artificial")
    expect(page.locator("#route")).to_contain_text("Artificial rows: a1, a2")
    assert "Artificial" not in visit(recognize(example("central"))).text_content("#route")


def test_box_and_picture_agree_after_going_back(visit):
    page = visit(result_of(SMALL))
    page.check("#basis")
    page.fill("#search", "e1")
    page.goto("about:blank")
    page.go_back()
    expect(page.locator("#basis")).to_be_checked()
    expect(page.locator(".nonbasic:visible")).to_have_count(0)
    assert bool(page.input_value("#search")) == bool(lines(page, "chosen"))


def test_long_labels_differ_and_have_tooltips_in_every_matrix(visit):
    labels = {"row_labels": tuple(LOOKALIKES[:6]), "column_labels": tuple(LOOKALIKES[6:10])}
    page = visit(recognize(replace(example("k4"), **labels)), scripts=False)
    heads = page.locator(".sheet span").evaluate_all(
        "all => all.map(s => [s.title, s.textContent, s.scrollWidth > s.clientWidth + 9])"
    )
    assert len(heads) > 30 and not any(cut for *_, cut in heads)
    assert {title for title, *_ in heads} == set(LOOKALIKES[:10])
    assert len({shown for _, shown, _ in heads}) == 10


def colour_of(page, pane, row, column):
    """Of the cell's background, as the screen shows it."""
    top, side = (pane.get_by_title(name, exact=True).bounding_box() for name in (column, row))
    clip = {"x": top["x"] + 4, "y": side["y"] + 4, "width": 1, "height": 1}
    return imread(BytesIO(page.screenshot(clip=clip)))[0, 0, :3]


def test_only_the_pivot_is_yellow(visit):
    result = recognize(circulant(20))
    page = visit(result)
    i, j = next(place for place in result.inner_minor.pivots if not result.matrix[place])
    row, column = f"e{i + 1}", f"f{j + 1}"
    for _ in range(1 + result.inner_minor.pivots.index((i, j))):
        page.click("#next")
    red, green, blue = colour_of(page, page.locator(".frame:visible"), row, column)
    assert min(red, green) > blue + 0.5 and page.locator(".pivot:visible").count() == 1
    red, _, blue = colour_of(page, page.locator("#matrix"), row, column)
    assert blue > red + 0.1


def test_arrows_step_through_a_fresh_no_and_move_in_its_matrix(visit):
    page = visit(recognize(example("k4")))
    for key, step in ("Right", 2), ("Right", 3), ("Left", 2), ("Left", 1):
        page.keyboard.press(f"Arrow{key}")
        assert page.text_content(".current h2").startswith(f"{step} of")
    page.press("#matrix", "ArrowRight")
    assert lines(page, "chosen") == ["f1"] and page.text_content(".current h2").startswith("1 of")


def test_each_clause_is_listed_once(visit):
    # Here φ.1 and Opposite both ask for ¬x2 ∨ ¬x7 and for ¬x7 ∨ ¬x8.
    rows = "0+0+++ --+--- 0+-+0+ ++-000 0-+000 --+-0- 0-0-0- 0+-+++ 000++0 +0-000 ++-00+ 000-0-"
    result = recognize([["-0+".index(sign) - 1 for sign in row] for row in rows.split()])
    listed = visit(result).locator(".clause").all_text_contents()
    clauses = [sorted(clause.split(" ∨ ")) for clause in listed]
    assert ["¬x2", "¬x7"] in clauses and all(clauses.count(clause) == 1 for clause in clauses)
    assert result.steps[-1].formula.dimacs().count(" 0\n") == len(clauses)


@pytest.mark.parametrize(("n", "m"), [(12, 1900), (950, 12)])
def test_names_and_bands_keep_to_their_entries_in_a_large_matrix(visit, n, m):
    page = visit(recognize(Matrix.from_entries((n, m), [(0, 0, 3), (n - 2, m - 2, 2)])))
    row, column = f"e{n - 1}", f"f{m - 1}"
    name, place, size = (row, "y", "height") if n > m else (column, "x", "width")
    for zoom in 1, 1.1, 1.33:
        page.add_style_tag(content=f"#matrix {{ zoom: {zoom} }}")
        page.fill("#search", name)
        entry = page.evaluate("""() => {
            const range = new Range(), block = one("#matrix pre");
            const part = [...block.childNodes].find((part) => part.data.includes("2"));
            range.setStart(part, part.data.indexOf("2"));
            range.setEnd(part, range.startOffset + 1);
            return range.getBoundingClientRect();
        }""")
        for part in head(page, name), page.locator("#matrix i.chosen"):
            box = part.bounding_box()
            assert 0 <= entry[place] - box[place] <= box[size] - entry[size]
        page.keyboard.press("Escape")
        point_at_entry(page, row, column)
        assert lines(page, "chosen") == [column]


def test_lines_with_one_label_are_told_apart_and_found(visit):
    page = visit(recognize(labelled(example("central"), "x{}", "x{}")))
    both = ["x1 (e2)", "x1 (f2)"]
    for wanted, found in ("x1", both), ("X1", both), ("x1 (f2)", both[1:]), ("x4", ["x4"]):
        page.fill("#search", wanted)
        assert sorted(lines(page, "chosen")) == edges(page, "chosen") == found
    page.click("#route [data-marks]:text-is('{x1 (e2)}')")
    assert lines(page, "right") == both[:1]
    page.click(".formula [data-marks] >> nth=0")
    assert "{x1 (e2)}" in page.text_content("#status")


def test_pivots_keep_lines_with_one_label_apart(visit):
    usual, shared = (
        visit(recognize(matrix)).locator(".frame :is(h2, span)").all_text_contents()
        for matrix in (example("k6"), labelled(example("k6"), "x", "x"))
    )
    assert shared == [re.sub(r"\b[ef]\d+", r"x (\g<0>)", words) for words in usual]


@pytest.mark.parametrize("label", ["供給量", "ＷＷ", "🙂🙂🙂", "供給量の合計と需要量の合計"])
def test_wide_characters_have_room(visit, label):
    columns = [label[:-1] + last for last in "甲乙丙"]
    page = visit(recognize(example("triangle").with_labels(None, columns)))
    for column in columns:
        name = head(page, column)
        box, shown = name.bounding_box(), name.text_content()
        # The font may be missing here. Where it is not, each character is 13 px wide or more.
        assert box["width"] >= 13 * len(shown) if len(label) <= 3 else len(shown) <= 7
        assert name.evaluate("e => e.scrollWidth <= e.clientWidth + 1")


def test_without_scripts_everything_shows(visit):
    page = visit(recognize(example("k4")), scripts=False)
    assert page.locator(".frame:visible").count() == page.locator(".frame").count() > 2
    assert page.locator("button:visible").count() == 0
    assert visit(result_of(SMALL), scripts=False).locator(".edge:visible").count() == 5


def test_two_views_in_a_notebook_keep_apart(visit):
    page = visit(2 * notebook_html(result_of(SMALL, rows=HOSTILE[:2])))
    expect(page.locator("iframe")).to_have_count(2)
    first, second = page.frames[1:]
    first.fill("#search", "f3")
    assert lines(first, "lit") == SPELLED[:2] and lines(second, "lit") == []
    assert page.locator("img").count() == 0


def test_a_notebook_without_scripts_shows_still_answers(visit):
    no = recognize(replace(example("half-and-two"), column_labels=HOSTILE[:2]))
    page = visit(notebook_html(result_of(SMALL)) + notebook_html(no), scripts=False)
    assert page.locator("img").evaluate("image => image.naturalWidth") > 0
    assert page.text_content("pre") == str(no)
