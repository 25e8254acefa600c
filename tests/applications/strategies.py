from hypothesis import strategies as st


@st.composite
def matrices(draw, entries, size):
    n, m = draw(st.integers(1, size)), draw(st.integers(1, size))
    row = st.lists(st.sampled_from(entries), min_size=m, max_size=m)
    return draw(st.lists(row, min_size=n, max_size=n))
