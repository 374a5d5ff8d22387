PYTHON ?= python3
BIN := .venv/bin
READY := .venv/installed

.PHONY: demo test lint bench tables check-tables

demo: $(READY)
	$(BIN)/fishref flim stocks/simulated-cod

test: $(READY)
	$(BIN)/pytest -q -n 2

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: $(READY)
	$(BIN)/python benchmarks/speed.py

tables: $(READY)
	for config in configs/*.yaml; do $(BIN)/fishref run $$config || exit; done

check-tables: $(READY)
	for config in configs/*.yaml; do $(BIN)/fishref run $$config --check || exit; done

$(READY): pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --editable ".[dev]"
	touch $@
