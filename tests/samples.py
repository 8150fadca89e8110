"""Hypothesis strategies for samples, and texts that cells may hold."""

from hypothesis import strategies as st

WORDS = ["", " ", "n/a", "2008", "1,200", "3,5", "$4.25", "(7)", "a", "A ", "gini", "quick", "shift", "zero"]

amounts = st.one_of(st.integers(0, 5).map(float), st.floats(1e-3, 1e6))
weights = st.one_of(st.integers(1, 4).map(float), st.floats(1e-3, 1e4))


@st.composite
def samples(draw, debts=False, positive=False, weighted=True, min_size=2):
    """Values, and weights or None: ordinary, nearly equal, huge or tiny."""
    x = draw(st.lists(amounts, min_size=min_size, max_size=12).filter(lambda x: sum(map(bool, x)) > 1))
    if debts:
        x = [-a if draw(st.integers(0, 3)) == 0 else a for a in x]
    if positive:
        x = [a or 0.5 for a in x]
    shift, scale = draw(st.sampled_from([(0, 1), (0, 1), (1e9, 1), (0, 1e302), (0, 1e-300)]))
    x = [(a + shift) * scale for a in x]
    w = draw(st.none() | st.lists(weights, min_size=len(x), max_size=len(x))) if weighted else None
    return x, w
