PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
INSTALLED_FROM := pyproject.toml setup.py $(wildcard binetkit/*/*.c)

.PHONY: demo test lint

demo: export PATH := $(abspath $(BIN)):$(PATH)
demo: $(VENV)/.installed
	mkdir -p build/demo
	cd build/demo && binetkit crosscheck --family near-miss --rows 3:6 --count 50 --seed 1
	cd build/demo && echo 'import binetkit; holds = lambda A: binetkit.is_binet(A.transpose())' > conjecture.py
	cd build/demo && binetkit counterexample conjecture.py:holds --among binet --elements 8
	cd build/demo && binetkit claims E1
	cd build/demo && echo '[1 0 1; 1 1 0; 0 1 1]' > A.txt
	cd build/demo && binetkit recognize A.txt --json | binetkit verify A.txt -

test: $(VENV)/.installed-test
	$(BIN)/python -m pytest -q -n auto -rfEs

lint: $(VENV)/.installed-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --strict

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

$(VENV)/.installed: $(INSTALLED_FROM) | $(BIN)/python
	$(BIN)/python -m pip install -q --disable-pip-version-check -e .
	touch $@

$(VENV)/.installed-%: $(INSTALLED_FROM) | $(BIN)/python
	$(BIN)/python -m pip install -q --disable-pip-version-check -e ".[$*]"
	touch $@
