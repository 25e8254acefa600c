"""The statements of the thesis, put to the test. `experiments.check_claims` runs them."""
