# Every target makes the virtual environment and installs what it needs.
PYTHON ?= python3
VENV ?= .venv
BIN = $(VENV)/bin

# Tests run a file to a worker (--dist loadfile), so that a file's fixtures are built once.
.PHONY: demo check test lint manual bench docs

demo: $(VENV)/.product  ## Interpret a synthetic well into reports/demo
	$(BIN)/petro demo

check: lint  ## Lint, and run the quick tests
	$(BIN)/python -m pytest -n auto --dist loadfile -m "not slow"

test: $(VENV)/.tools  ## Run all the tests; set PETRO_REAL_WELLS to include those on real wells
	$(BIN)/python -m pytest -n auto --dist loadfile

lint: $(VENV)/.tools  ## Check style, types and the direction of imports
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

manual: $(VENV)/.manual  ## Build the manual into build/manual; any warning is an error
	$(BIN)/mkdocs build --strict

bench: $(VENV)/.peers  ## Compare speed with other libraries
	$(BIN)/python -m benchmarks $(ROWS)

docs: $(VENV)/.tools  ## Remake the generated pages and pictures; needs pdftoppm and Chromium
	$(BIN)/python docs/generate.py
	$(BIN)/python -m docs.view_picture

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("petro needs Python 3.11 or later: try make PYTHON=python3.12")'
	$(PYTHON) -m venv $(VENV)

INSTALL = $(BIN)/python -m pip install --quiet --disable-pip-version-check --editable

$(VENV)/.product: pyproject.toml | $(BIN)/python
	$(INSTALL) .
	@touch $@

$(VENV)/.manual: pyproject.toml | $(BIN)/python
	$(INSTALL) '.[docs]'
	@touch $@ $(VENV)/.product

$(VENV)/.tools: pyproject.toml | $(BIN)/python
	$(INSTALL) '.[dev]'
	@touch $@ $(VENV)/.product $(VENV)/.manual

$(VENV)/.peers: pyproject.toml | $(BIN)/python
	$(INSTALL) '.[bench]'
	@touch $@ $(VENV)/.product
