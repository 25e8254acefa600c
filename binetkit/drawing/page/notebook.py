"""The page inside a Jupyter notebook.

The output is a still answer, which a script replaces by the page where scripts run. A frame keeps
the page's names, styles and keys apart from the notebook and from other pages, and keeps MathJax
away from the labels.
"""

from base64 import b64encode
from html import escape

from binetkit.drawing.page import page_scene, to_page, verdict
from binetkit.drawing.page.markup import tag, text
from binetkit.drawing.page.names import distinctly_named
from binetkit.drawing.page.svg import to_svg
from binetkit.drawing.request import Request
from binetkit.model.answer import Answer
from binetkit.support.deadline import limited_to
from binetkit.support.errors import UndecidedError

_ROWS, _COLUMNS = 300, 600
_STILL_ROWS = 60
_SECONDS = 10  # To find the obstruction and the minor, which nobody has asked for.
_SWAP = """for (const output of document.querySelectorAll("[data-binetkit-page]")) {
  const frame = document.createElement("iframe"), page = output.dataset.binetkitPage;
  Object.assign(frame, { sandbox: "allow-scripts", srcdoc: page, title: "binetkit" });
  frame.style = "box-sizing: border-box; width: 100%; height: 560px; border: 1px solid #ccc";
  delete output.dataset.binetkitPage;
  output.replaceChildren(frame);
}"""


def notebook_html(result: Answer) -> str | None:
    """None if the result is undecided, or too large or too slow to show unasked."""
    n, m = result.matrix.shape
    if result.is_binet is None or n > _ROWS or m > _COLUMNS:
        return None
    try:
        with limited_to(_SECONDS):
            page = to_page(result, Request())
    except UndecidedError:
        return None
    # In an attribute, the page is simply dropped by a viewer that cleans its HTML.
    return f'<div data-binetkit-page="{escape(page)}">{_still(result)}</div>' + tag("script", _SWAP)


def _still(result: Answer) -> str:
    graph, heading = result.representation, tag("div", text(f"{verdict(result)}."))
    if graph is None:
        return tag("pre", escape(str(result)))
    if graph.nodes > _STILL_ROWS:
        return heading
    image = to_svg(page_scene(graph, distinctly_named(result.matrix), None, None), graph.nodes)
    source = f"data:image/svg+xml;base64,{b64encode(image.encode()).decode()}"
    return heading + tag("img", src=source, width=560, alt="The bidirected graph")
