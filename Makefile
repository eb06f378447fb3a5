# An existing .venv is kept unless it cannot serve, or PYTHON names another interpreter.
PYTHON ?= python3
INTERPRETER := $(shell command -v $(PYTHON) || echo $(PYTHON))
export PATH := $(CURDIR)/.venv/bin:$(PATH)

SUPPORTED := import sys; sys.exit(sys.version_info < (3, 11))
IDENTITY := import sys; print(sys.base_prefix, sys.version)

.PHONY: install environment pull dashboard site repro store test lint stages benchmarks

install: environment  ## create .venv from the pinned versions
	@$(MAKE) --no-print-directory --silent .venv/installed

environment:
ifneq ($(origin PYTHON),file)
	@$(check-python)
	@test "$$(.venv/bin/python -c '$(IDENTITY)' 2>/dev/null)" = "$$('$(INTERPRETER)' -c '$(IDENTITY)')" \
		|| '$(INTERPRETER)' -m venv --clear .venv
endif
	@test -x .venv/bin/pip && .venv/bin/python -c '$(SUPPORTED)' 2>/dev/null \
		|| { $(check-python); '$(INTERPRETER)' -m venv --clear .venv; }

check-python = '$(INTERPRETER)' -c '$(SUPPORTED)' \
	|| { echo "Gause needs Python 3.11 or later: name one, as in make PYTHON=python3.12" >&2; exit 1; }

.venv/installed: requirements.txt pyproject.toml
	echo "Installing the pinned libraries in .venv, which takes a few minutes"
	.venv/bin/python -m pip install --quiet --requirement requirements.txt
	.venv/bin/python -m pip install --quiet --no-build-isolation --no-deps --editable .
	touch $@

pull: install  ## fetch the published results from data/store, where there is one
	if test -d data/store; then .venv/bin/dvc pull --quiet; fi

dashboard: pull  ## serve the results; SERVE="--port 8000" passes options to Panel
	.venv/bin/panel serve dashboards $(SERVE)

site: pull  ## write the static site and the manual to site/, computing nothing
	.venv/bin/python -m dashboards.site

repro: install  ## rebuild whatever is stale; STUDY=noise builds one study, FORCE=1 also what is not
	.venv/bin/python -m pipelines.build $(if $(FORCE),--force) $(if $(STUDY),$(STUDY)-figures $(STUDY)-claims)

store: install  ## make data/store hold the results that dvc.lock records, and no others
	.venv/bin/python -m pipelines.store

test: install
	.venv/bin/pytest --numprocesses 2 --dist worksteal

lint: install
	.venv/bin/ruff check .
	.venv/bin/ruff format --check .
	.venv/bin/mypy
	.venv/bin/lint-imports --no-cache

stages: install  ## write dvc.yaml again, after a change to a stage or to imports
	.venv/bin/python -m pipelines.graph

benchmarks: install  ## ONLY="noise" runs one group
	.venv/bin/pip install --quiet --constraint requirements.txt --requirement benchmarks/requirements.txt
	.venv/bin/python -m benchmarks $(ONLY)
