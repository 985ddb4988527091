# Every target sets up the virtual environment that it needs.
PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check
PICO_STUBS := micropython-rp2-rpi-pico-stubs==1.29.0.post1

.PHONY: demo test test-long lint bench mutate fuzz soak pico pictures

demo: $(VENV)/has-base
	$(BIN)/python tools/demo.py

# Coverage slows all that it watches, so only the tests of brakecore run with it. Many of the others
# wait for an emulated board, so they get one worker more than there are cores.
WORKERS = $(shell $(PYTHON) -c 'import os; print(os.cpu_count() + 1)')
SHORT = $(BIN)/python -m pytest --dist worksteal -m "not long"

test: $(VENV)/has-test
ifeq ($(ARGS),)
	$(SHORT) -n auto --cov --cov-fail-under=100 tests/core
endif
	$(SHORT) -n $(WORKERS) $(or $(ARGS),--ignore tests/core)

test-long: $(VENV)/has-test
	$(BIN)/python -m pytest -n auto --dist worksteal -m long $(ARGS)

lint: $(VENV)/has-lint $(VENV)/pico-stubs
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/lint-imports --no-cache
	$(BIN)/mypy
	MYPYPATH=firmware:host/brakemon/emulator/onboard:$(VENV)/pico-stubs $(BIN)/mypy --config-file firmware/mypy.ini \
		--custom-typeshed-dir $(VENV)/pico-stubs

bench: $(VENV)/has-pico
	$(BIN)/python -m tools.bench $(ARGS)

mutate: $(VENV)/has-test
	$(BIN)/python -m tools.mutate $(ARGS)

fuzz: $(VENV)/has-test
	$(BIN)/python -m tools.fuzz $(ARGS)

soak: $(VENV)/has-test
	$(BIN)/python -m tools.soak $(ARGS)

pico: $(VENV)/has-pico
	$(BIN)/python -m pytest -s tests/test_pico.py

pictures: $(VENV)/has-test
	$(BIN)/python -m tools.scenarios
	$(BIN)/python -m tools.desk_picture

$(VENV)/has-base: pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or later is needed")'
	$(PYTHON) -m venv $(VENV)
	$(INSTALL) -e .
	@touch $@

$(VENV)/has-test: $(VENV)/has-base
$(VENV)/has-lint $(VENV)/has-pico: $(VENV)/has-test
$(VENV)/has-test $(VENV)/has-lint $(VENV)/has-pico:
	$(INSTALL) -e '.[$(@:$(VENV)/has-%=%)]'
	@touch $@

$(VENV)/pico-stubs: $(VENV)/has-base
	$(INSTALL) --upgrade --target $@ $(PICO_STUBS)
	@touch $@
