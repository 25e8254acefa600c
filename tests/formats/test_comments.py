"""A marked line is data only in a delimited table with a header or row labels."""

import csv
import io
import json
from collections import Counter
from functools import partial
from itertools import product

import networkx as nx
import pandas as pd
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from binetkit import InputError, read_matrices, read_matrix
from tests.formats.graphs import reading
from tests.formats.helpers import read, refusal, saved

ROWS = [[1, 1], [1, -2], [0, 1]]


@pytest.mark.parametrize("label", ["#2", "%c", "# of beds", "#", "//x", "```", "1 #a", "x1 % y"])
@pytest.mark.parametrize("separator", ",;\t")
def test_marks_in_the_labels_of_a_table(label, separator):
    for names in ["x", label, "y"], ["1", "2", label], [f"{label[0]}{k}{label}" for k in "abc"]:
        frame = pd.DataFrame(ROWS, names, ["b", label])
        for corner in None, "#", "# id":
            found = read(frame.to_csv(sep=separator, index_label=corner))
            assert (found.matrix.tolist(), found.notes) == (ROWS, ())
            assert found.matrix.row_labels == tuple(names)
            assert found.matrix.column_labels == ("b", label)


def test_marked_rows_among_comments():
    text = "# made today\nx,1,1\n#2,1,-2\n% not, this, one\ny,0,1 # last"
    found = read(text)
    assert found.matrix.tolist() == ROWS
    assert found.notes[-2:] == ("2 lines skipped as comments", "1 remark skipped")
    assert found.doubts == ("line 3, '#2,1,-2', was read as data, not as a comment",)
    spaced = read(text.replace(",", " "))
    assert spaced.matrix.row_labels == ("x", "y") and "3 lines skipped as comments" in spaced.notes
    assert "'#1' is not a number" in refusal("a,b\n1,1\n#1,0")
    assert read('"a\n#b\nc",1,0').matrix.row_labels == ("a #b c",)


def test_nothing_is_a_comment_on_request(run, tmp_path):
    text = pd.DataFrame(ROWS, ["#a", "%b", "//c"]).to_string()
    assert read_matrix(text, no_comments=True).row_labels == ("#a", "%b", "//c")
    assert [m.tolist() for m in read_matrices(text, no_comments=True)] == [ROWS]
    assert "--no-comments" in refusal("#a 1 1\n#b 0 1")
    assert "3×2 matrix" in run("recognize", "-", "--no-comments", input=text).stdout
    (edges := tmp_path / "edges.txt").write_text("a b\n#c a\n#c b\n")
    assert "1 edge," in run("projective", edges).stdout
    assert "3 arcs" in run("camion", edges, "--digraph", "--no-comments").stdout
    record = run("projective", edges, "--no-comments", "--json").stdout
    assert run("verify", edges, "-", "--no-comments", input=record).exit_code == 0
    assert run("verify", edges, "-", input=record).exit_code != 0


@pytest.mark.parametrize(
    "text",
    [
        "# one, two\n1,1\n#1,0\n1,-2\n0,1",
        "// a,b\n1,1\n//1,0\n1,-2\n0,1",
        "# 3 2\n1 1\n#1 0\n1 -2\n0 1",
        "# made,today\n# a,b\n1,1\n1,-2\n0,1",
        "x,1,1\n#one,,\ny,1,-2\n# two,,\nz,0,1",
        "% a\n[1 1;\n% 0 0;\n1 -2; 0 1]",
        "# a\nsage: A\n# b\n[1 1]\n[1 -2]\n[0 1]",
        f"// a\n// b\n{ROWS}",
        "%%MatrixMarket matrix array real general\n% a\n%\n3 2\n1 1 0 1 -2 1",
        "% a\n\\begin{matrix} 1 & 1 \\\\\n% 0 & 0 \\\\\n1 & -2 \\\\ 0 & 1 \\end{matrix}",
    ],
)
def test_comments_in_a_matrix_are_counted(text):
    found = read(text)
    assert found.matrix.tolist() == ROWS and "2 lines skipped as comments" in found.notes


def k35(hubs):
    return [(hub, leaf) for hub in hubs for leaf in "vwxyz"]


@pytest.mark.parametrize(
    "hubs",
    [("a", "b", "%c"), ("#a", "#b", "#c"), ("a", "#1", "//c"), ("hub #1", "hub #2", "hub #3")],
)
def test_marks_in_the_names_of_vertices(hubs):
    for pairs in k35(hubs), [(v, u) for u, v in k35(hubs)]:
        forms = ["{},{}", "{};{};1", "{}\t{}"] + ["{} {}", "{} {} {{}}"] * (" " not in hubs[0])
        for form in forms:
            text = "\n".join(form.format(*pair) for pair in pairs)
            assert reading.read(text, no_comments=True).edges == tuple(pairs), form
            if " " not in form:
                header = form.format("from", "to").replace("1", "km")
                assert reading.read(f"{header}\n{text}").edges == tuple(pairs), form


@pytest.mark.parametrize("mark", ["#", "# ", "%", "% ", "//", "  #"])
@pytest.mark.parametrize("form", ["{} {}", "{},{}", "{};{};1", "{}\t{}", "{} -- {}", "({}, {})"])
@pytest.mark.parametrize("place", [0, 3, 10])
def test_an_edge_that_is_commented_out_stays_out(mark, form, place):
    lines = [form.format(*pair) for pair in k35("ab")]
    lines[place:place] = [mark + form.format(*pair) for pair in ("tv", "tw", "ab")]
    found = reading.read("\n".join(lines))
    assert found.edges == tuple(k35("ab")) and "3 lines skipped as comments" in found.notes


def test_a_marked_vertex_beside_comments_gets_a_warning():
    found = reading.read("a #1\n#1 b\na b")
    assert found.edges == (("a", "#1"), ("a", "b")) and "--no-comments" in found.doubts[0]


@pytest.mark.parametrize(
    "text",
    [
        "# Directed graph\n# Nodes: 3 Edges: 2\n0\t1\n1\t2",
        "% sym positive\n% 2 3 3\n1 2 1.5 7\n2 3 0.5 8",
        "# BioSNAP\n#Drug\tGene\nDB1\tP1\nDB1\tP2",
        "#my graph\n#\na b\nb c",
        "# exported,\n#node1,node2\na,b\nb,c",
        "#made today\n0 1\n# 0 2\n1 2",
        "# made,today\n#a,b\nfrom,to\na,b\nb,c",
        "# a path, short\na,b\n% more\nb,c",
        "# a\n0: 1\n# and b\n1: 2",
        "c--- a path\np edge 3 2\nc\ne 1 2\ne 2 3",
        "# a\n>A geng\nBg",
        "# a\ngraph [ node [ id 1 ] # b\n# c\n" + "edge [ source 1 target 1 ]" * 2 + "]",
    ],
)
def test_comments_in_a_graph_are_counted(text):
    found = reading.read(text)
    assert len(found.edges) == 2 and "2 lines skipped as comments" in found.notes


@pytest.mark.parametrize(
    "text",
    [
        *("v,hub\nv,hub #2", "a: b #c\nb: a", "u,v #old\nw,v #new", "from,to\na,b # last"),
    ],
)
def test_what_may_be_either_is_refused(text):
    assert "may be part of a name, or may start a comment" in reading.refusal(text)


@pytest.mark.parametrize(
    ("command", "text"),
    [
        *((name, "# a\n1 1\n") for name in ("recognize", "network", "camion", "regular")),
        *((name, "# a\n1 1\n") for name in ("oracle", "signed-graphic")),
        ("projective", "# a b c\n0 1\n"),
        ("convert", "\\ a\nmin x st x = 1 end\n"),
    ],
)
def test_every_answer_has_the_count(run, command, text):
    note = "1 line skipped as a comment"
    assert note in run(command, "-", input=text).stdout
    assert note in json.loads(run(command, "-", "--json", input=text).stdout)["input"]["notes"]


def test_remarks_after_every_edge():
    assert reading.read("a,b # one\nb,c # two\na,c # three").vertices == ("a", "b", "c")


def test_quotes_that_belong_to_names():
    assert reading.read("'t,u\nu,v\nv,'w'\nu,x'").vertices == ("'t", "u", "v", "'w'", "x'")
    assert reading.read("'a b' c\nc d\nd 'a b'").vertices == ("a b", "c", "d")
    assert "with and without single quotes" in reading.refusal("a,'b'\na,c\nc,b")
    assert "may be the vertex" in reading.refusal("a,O'Neil\nb,O'Neil\nc,O’Neil")


PIECES = [*"#%,;:|\"'()[]{}<>-=\\/.*?~&\t\n   aab01é", "//", "->", "--", "```", " #", "1.0", "nan"]
PIECES += ["from", "to", "tree", "total", "graph", "id"]
labels = (
    st.lists(st.sampled_from(PIECES), min_size=1, max_size=4)
    .map("".join)
    .map(str.strip)
    .filter(bool)
)
# NetworkX does not escape double quotes.
labels = labels.filter(lambda text: not text[0] == text[-1] == '"')


def by_csv(rows, **dialect):
    csv.writer(file := io.StringIO(), **dialect).writerows(rows)
    return file.getvalue()


@settings(max_examples=150)
@given(st.lists(labels, min_size=5, max_size=5), st.sampled_from(",;\t"))
@example(["00", "// #", "#=1", "%<\nfrom", "to#;%"], ";")
@example(["#", "q", '->\n #"', "'", "t"], ";")
@example(["id", "#", "r", "#", "t"], "\t")
def test_a_labelled_matrix_comes_back_or_is_refused(names, separator):
    frame = pd.DataFrame(ROWS, names[:3], names[3:])
    rows = [["", *names[3:]], *([name, *row] for name, row in zip(names, ROWS, strict=False))]
    quoted = by_csv(rows, delimiter=separator, quoting=csv.QUOTE_NONNUMERIC)
    texts = frame.to_csv(sep=separator), quoted, frame.to_json(orient="split")
    for text, no_comments in product(texts, [True, False]):
        try:
            matrix = read(text, no_comments=no_comments).matrix
        except InputError:
            continue
        assert matrix.tolist() == ROWS, text
        assert [*matrix.row_labels, *matrix.column_labels] == [" ".join(n.split()) for n in names]


@settings(max_examples=150)
@given(st.lists(labels, min_size=1, max_size=3), st.permutations(range(6)), st.sampled_from(",;\t"))
@example(["''", "'a'"], range(6), ";")
@example(["'a", "b'", "';"], [0, 3, 4, 5, 2, 1], "\t")
@example([",'", "'"], [2, 3, 0, 4, 5, 1], ",")
@example(["[", "]"], [0, 2, 3, 4, 5, 1], ";")
def test_a_labelled_graph_comes_back_or_is_refused(odd, order, separator):
    names = [*dict.fromkeys([*odd, *"uvwxyz"])]
    pairs = [(names[order[i]], names[order[j]]) for i in range(3) for j in range(3, 6)]
    graph = nx.Graph(pairs)
    frame = pd.DataFrame(pairs, columns=["source", "target"])
    headed = [frame.to_csv(sep=separator), frame.to_csv(sep=separator, index=False)]
    headed += [saved(partial(write, graph)) for write in (nx.write_graphml, nx.write_gml)]
    bare = [by_csv(pairs, delimiter=separator)]
    if all(len(name.split()) == 1 for name in names):  # NetworkX does not quote
        bare += [saved(partial(write, graph)) for write in (nx.write_edgelist, nx.write_adjlist)]
    for text, no_comments in [*product(headed, [True, False]), *product(bare, [True])]:
        try:
            found = reading.read(text, no_comments=no_comments)
        except InputError:
            continue
        assert Counter(map(frozenset, found.edges)) == Counter(map(frozenset, pairs)), text
        assert len(found.vertices) == 6
