PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin

.PHONY: report test lint site benchmarks clean

report: $(VENV)/.installed
	$(BIN)/codecheck run projects/house.yaml -o out/house.pdf

test: $(VENV)/.installed-dev
	$(BIN)/pytest -q -n auto

lint: $(VENV)/.installed-dev $(VENV)/imports/.installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	mkdir -p build/typing && ln -sfn ../../plugins build/typing/codecheck_plugins
	$(BIN)/mypy
	PYTHONPATH=.:build/typing $(VENV)/imports/bin/lint-imports --no-cache

site: $(VENV)/.installed-docs
	$(BIN)/mkdocs build --strict

benchmarks: $(VENV)/.installed
	$(BIN)/pip install -q -e '.[benchmark]'
	$(BIN)/python benchmarks/run.py

clean:
	rm -rf $(VENV) build dist out *.egg-info

$(BIN)/pip:
	$(PYTHON) -m venv $(VENV)

$(VENV)/.installed: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install -q -e .
	touch $@

$(VENV)/.installed-dev: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install -q -e '.[dev]'
	touch $@ $(VENV)/.installed $(VENV)/.installed-docs

$(VENV)/.installed-docs: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install -q -e '.[docs]'
	touch $@ $(VENV)/.installed

$(VENV)/imports/.installed: | $(BIN)/pip
	$(PYTHON) -m venv $(VENV)/imports
	$(VENV)/imports/bin/pip install -q 'import-linter>=2.18'
	touch $@
