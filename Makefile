PYTHON ?= python3
VENV := .venv
BIN := $(VENV)/bin
AS_USER := $(BIN)/python -m tests.support.ordinary_user

.PHONY: demo test test-slow test-windows test-calc test-package test-oldest test-newest lint bench workbook docs

demo: $(VENV)/.base
	$(BIN)/xlgini demo --print

test: $(VENV)/.test
	$(BIN)/python -m pytest -q

test-slow: $(VENV)/.test
	$(BIN)/python -m pytest -q -m slow

test-windows: $(VENV)/.test
	$(BIN)/python -m pytest -q -m wine

test-calc: $(VENV)/.test
	$(AS_USER) pytest -q -m calc

test-package: $(VENV)/.test
	$(AS_USER) pytest -q -m package

# Each dependency at exactly the lowest version that pyproject.toml allows.
test-oldest:
	$(PYTHON) -m venv --clear .cache/oldest
	.cache/oldest/bin/pip install --quiet --editable '.[test]' \
		$$(sed -n '/^dependencies/,/^]/s/^ *"\([a-z]*\)>=\([0-9.]*\).*/\1==\2/p' pyproject.toml)
	.cache/oldest/bin/python -m pytest -q -m 'not (wine or calc or excel or package)'

# The quick tests, with the newest Python on the PATH or in pyenv.
test-newest:
	$$($(PYTHON) tests/support/newest_python.py) -m venv --clear .cache/newest
	.cache/newest/bin/pip install --quiet --editable '.[test]'
	.cache/newest/bin/python --version
	.cache/newest/bin/python -m pytest -q

lint: $(VENV)/.test $(VENV)/.lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/mypy --platform win32 xlgini benchmarks/crossing.py

bench: $(VENV)/.test $(VENV)/.bench
	missed=0; $(BIN)/python -m benchmarks core toolkit files estimates portable com || missed=1; \
		$(AS_USER) benchmarks calc loading demo && exit $$missed

workbook: $(VENV)/.test
	$(BIN)/python -m workbook

docs: $(VENV)/.base
	$(BIN)/python docs/reference.py

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

$(VENV)/.base: pyproject.toml xlgini/__init__.py | $(BIN)/python
	$(BIN)/pip install --quiet --editable .
	touch $@

$(VENV)/.%: pyproject.toml xlgini/__init__.py | $(BIN)/python
	$(BIN)/pip install --quiet --editable '.[$*]'
	touch $@
