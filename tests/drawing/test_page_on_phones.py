"""The page on small screens that are touched."""

from itertools import combinations

import pytest
from playwright.sync_api import expect

from binetkit import Matrix, recognize
from binetkit.catalog import example
from tests.drawing.graphs import result_of
from tests.drawing.pages import SMALL, circulant, head, labelled, lines, view_box

NARROW, UPRIGHT, SIDEWAYS = (320, 568), (390, 664), (844, 340)
LONG = "supply_plant_{:03}", "shipping_arc_{:03}"


def in_sight(part):
    """Whether a finger would reach it: it is on the screen, and under no other pane or name."""
    return part.evaluate("""(part) => {
        const { x, y, width, height } = part.getBoundingClientRect();
        const own = part.closest(".cells") ?? part;
        const at = (t) => document.elementFromPoint(x + t * width, y + t * height);
        return own.contains(at(0.1)) && own.contains(at(0.9));
    }""")


def test_arrows_scroll_a_wide_step_and_never_lose_the_focus(visit):
    page = visit(recognize(circulant(20, 3)), phone=UPRIGHT)
    wide = page.locator(".frame:visible .matrix")
    wide.press("ArrowRight")
    expect(wide).not_to_have_js_property("scrollLeft", 0)
    expect(wide).to_be_focused()
    expect(page.locator(".frame:visible h2")).to_contain_text("1 of")
    page.set_viewport_size({"width": 1600, "height": 800})
    for step in 2, 3:
        page.keyboard.press("ArrowRight")
        expect(page.locator(".frame:visible h2")).to_contain_text(f"{step} of")
        expect(page.locator("#frames")).to_be_focused()


@pytest.mark.parametrize("name", ["central", "k6"])
def test_a_phone_has_large_buttons_and_no_overflow(visit, name):
    page = visit(recognize(example(name)), phone=NARROW)
    assert page.evaluate("document.documentElement.scrollWidth") == 320
    assert page.evaluate("all('header, #route').every(e => e.scrollWidth <= e.clientWidth)")
    boxes = page.locator(
        ":is(button, #search, label, summary, [role=button]):visible"
    ).evaluate_all("all => all.map(button => button.getBoundingClientRect())")
    assert len(boxes) > 4 and min(min(box["width"], box["height"]) for box in boxes) >= 44


def test_two_fingers_zoom_and_keep_the_mark(visit):
    page = visit(result_of(SMALL), phone=NARROW, column="f1")
    whole, box = view_box(page), page.locator("#graph").bounding_box()
    screen, y = page.context.new_cdp_session(page), box["y"] + box["height"] / 2
    for kind, gap in ("Start", 30), ("Move", 60), ("Move", 90), ("End", 0):
        fingers = [{"x": 160 + side * gap, "y": y} for side in (-1, 1) if gap]
        screen.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": fingers})
    assert view_box(page)[2] == pytest.approx(whole[2] / 3, rel=0.02)
    assert lines(page, "chosen") == ["f1"]


@pytest.mark.parametrize("name", ["central", "overview"])
def test_long_labels_leave_room_for_the_weights_and_the_matrix(visit, name):
    matrix = labelled(example(name), *LONG)
    page = visit(recognize(matrix), phone=UPRIGHT)
    for j, column in enumerate(matrix.column_labels):
        head(page, column).tap()
        labels = page.locator(".edge text:visible, .node circle").evaluate_all("""(all) =>
            all.map((e) => [e.querySelector(".weight")?.textContent, e.getBoundingClientRect()])""")
        weights = [box for weight, box in labels if weight]
        assert len(weights) == len(matrix.numerators[j])
        assert all(box["left"] >= 0 and box["right"] <= 390 for box in weights)
        assert min(box["height"] for box in weights) >= 11
        for (one, a), (other, b) in combinations(labels, 2):
            across = min(a["right"], b["right"]) - max(a["left"], b["left"])
            down = min(a["bottom"], b["bottom"]) - max(a["top"], b["top"])
            # A text's box has a few blank pixels above and below.
            assert not (one or other) or across < 2 or down < 5
    assert all(in_sight(head(page, row)) for row in matrix.row_labels[:5])


@pytest.mark.parametrize("phone", [SIDEWAYS, (568, 320), UPRIGHT])
def test_the_route_can_be_used_with_the_graph_in_sight(visit, phone):
    page = visit(recognize(labelled(example("central"), *LONG)), phone=phone)
    for button in page.locator("#route .procedure[role=button], .clause").all():
        button.tap()
        assert in_sight(button) and in_sight(page.locator("#graph"))
        assert page.locator(".edge.marked").count()
    route, graph, status = (
        page.locator(part).bounding_box() for part in ("#route", "#graph", "#status")
    )
    above = graph["height"] if graph["x"] < route["width"] else 0
    assert status["y"] - max(route["y"], above) > 250


@pytest.mark.parametrize("phone", [NARROW, UPRIGHT, SIDEWAYS])
@pytest.mark.parametrize("labels", [("r{}", "c{}"), LONG])
def test_next_brings_each_pivot_into_sight(visit, phone, labels):
    result = recognize(labelled(Matrix(circulant(20)), *labels))
    page = visit(result, phone=phone)
    button = page.locator("#next").bounding_box()
    for _ in result.inner_minor.pivots:
        page.touchscreen.tap(button["x"] + 20, button["y"] + 20)
        assert in_sight(page.locator(".current .pivot"))
    assert page.text_content(".current h2").startswith(f"{len(result.inner_minor.pivots) + 1} of")
