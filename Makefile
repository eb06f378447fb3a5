PYTHON ?= python3
export PATH := $(CURDIR)/.venv/bin:$(PATH)

.PHONY: install repro test lint stages benchmarks

install: .venv/installed  ## create .venv from the pinned versions

.venv/installed: requirements.txt pyproject.toml
	test -x .venv/bin/pip || $(PYTHON) -m venv .venv
	.venv/bin/pip install --quiet --requirement requirements.txt
	.venv/bin/pip install --quiet --no-build-isolation --no-deps --editable .
	touch $@

repro: install  ## rebuild whatever is stale; STUDY=noise builds one study
	.venv/bin/dvc repro $(if $(STUDY),$(STUDY)-figures $(STUDY)-claims)

test: install
	.venv/bin/pytest --numprocesses 2 --dist worksteal

lint: install
	.venv/bin/ruff check .
	.venv/bin/ruff format --check .
	.venv/bin/mypy

stages: install  ## write dvc.yaml again, after a change to a stage or to imports
	.venv/bin/python -m pipelines.graph

benchmarks: install  ## ONLY="noise" runs one group
	.venv/bin/pip install --quiet --constraint requirements.txt --requirement benchmarks/requirements.txt
	.venv/bin/python -m benchmarks $(ONLY)
