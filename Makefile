PYTHON ?= python3
BIN := .venv/bin
READY := .venv/installed

# Many tests start a process, and each would otherwise compile the package afresh.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: demo install test lint test-wheel test-oldest tables check-tables bench validation coverage

demo: $(READY)
	$(BIN)/fishref flim stocks/simulated-cod/stock.yaml --plot --out build/demo

install: $(READY)

test: $(READY)
	$(BIN)/pytest -q -n 2

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

test-wheel:
	PYTHON=$(PYTHON) scripts/check_install.sh .

test-oldest:
	$(PYTHON) -m venv --clear build/oldest
	sed -n '/^dependencies/,/^]/s/.*"\(.*\)>=\(.*\)".*/\1==\2/p' pyproject.toml > build/oldest.txt
	build/oldest/bin/python -m pip install --quiet --constraint build/oldest.txt --editable ".[dev]"
	build/oldest/bin/pytest -q -n 2 -W ignore::DeprecationWarning

tables: $(READY)
	for config in configs/*.yaml; do $(BIN)/fishref run $$config || exit; done

check-tables: $(READY)
	for config in configs/*.yaml; do $(BIN)/fishref run $$config --check || exit; done

bench: $(READY)
	$(BIN)/python benchmarks/speed.py

validation: $(READY)
	$(BIN)/python scripts/validation.py

coverage: $(READY)
	$(BIN)/python scripts/coverage_study.py

$(READY): pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --editable ".[dev]"
	touch $@
