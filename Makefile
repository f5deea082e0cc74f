PYTHON ?= python3
BIN := .venv/bin
LOWEST := .venv-lowest
# In the order of collection, so that the browser's long files come first and short ones fill the end.
PYTEST := pytest -q --dist loadfile --no-loadscope-reorder
# Otherwise the first search of a dense town would spend seconds on this.
COMPILE := $(BIN)/python -c "from solvers.engines.annealing.cooling import load_loop; load_loop().result()"

# Otherwise every worker and every server of the tests compiles the source anew.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: run test quick all-tests quick-tests lowest lint benchmark browser

run: .venv/installed
	$(BIN)/housing-planner $(ARGS)

test:
	@$(MAKE) --no-print-directory -j2 lint all-tests

quick:
	@$(MAKE) --no-print-directory -j2 lint quick-tests

# A browser test often waits, so it takes three to fill two cores.
all-tests: browser
	$(BIN)/$(PYTEST) -n 3 $(ARGS)

quick-tests: .venv/installed-dev
	$(BIN)/$(PYTEST) -n 2 --ignore tests/browser -m "not slow" $(ARGS)

lowest: $(LOWEST)/installed
	$(LOWEST)/bin/$(PYTEST) -n 2 --ignore tests/browser $(ARGS)

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-logo
	$(BIN)/python .ci/lint_javascript.py planner tests benchmarks

benchmark: browser
	$(BIN)/python -m benchmarks $(ARGS)

browser: .venv/installed-dev
	@sh .ci/install-chromium $(BIN)/playwright

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable .
	@$(COMPILE)
	@touch $@

.venv/installed-dev: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable ".[dev]"
	@$(COMPILE)
	@touch $@ .venv/installed

# Each lower bound becomes an exact version on every system, so one that cannot be installed is an error.
$(LOWEST)/installed: pyproject.toml
	$(PYTHON) -m venv $(LOWEST)
	sed -n '/^dependencies = /,/^]/s/^ *"\(.*\)>=\([0-9.]*\).*",$$/\1==\2/p' pyproject.toml > $(LOWEST)/bounds.txt
	$(LOWEST)/bin/python -m pip install --quiet --disable-pip-version-check --requirement $(LOWEST)/bounds.txt --editable ".[test]"
	@touch $@
