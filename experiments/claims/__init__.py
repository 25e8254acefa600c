"""The statements of the thesis, put to the test. `experiments.check_claims` runs them.

To add a claim, write a generator in `chapters/` under `@claim.of`, with the statement as its
docstring. It yields one verdict for each way in which a case meets the hypothesis, and
`Iff(left, right)` for an equivalence.
"""
