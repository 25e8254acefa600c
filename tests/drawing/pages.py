"""What the tests of the page show, and how they read it."""

from binetkit.model.graph import Representation
from tests.drawing.graphs import HALF, LINK, LOOP

# Its matrix is [½ 0 1 0 0; 0 1 1 −1 1], and f2, f4 and f5 make a bundle.
SMALL = Representation((LOOP, LINK), (HALF, LINK, ((0, 1), (1, 1)), ((0, 1), (1, -1)), LINK[::-1]))


def circulant(n, ones=4):
    return [[int((j - i) % n < ones) for j in range(n)] for i in range(n)]


def labelled(matrix, row, column):
    """Each is a template for the line's number."""
    n, m = matrix.shape
    return matrix.with_labels(map(row.format, range(n)), map(column.format, range(m)))


def edges(page, tone):
    return sorted(page.locator(f".edge.{tone} text").all_text_contents())


def lines(page, tone):
    return page.locator(f"#matrix span.{tone}").evaluate_all("all => all.map(head => head.title)")


def head(page, name):
    return page.locator("#matrix").get_by_title(name, exact=True)


def point_at_entry(page, row, column):
    top, side = (head(page, name).bounding_box() for name in (column, row))
    page.mouse.move(top["x"] + top["width"] / 2, side["y"] + side["height"] / 2)


def view_box(page):
    return [float(number) for number in page.get_attribute("#graph", "viewBox").split()]
