# Formatters, linters and type checkers for every language in the project.

VENV := $(TARGET)/venv
PYTHON_SOURCES := $(shell find benches scripts tools -name '*.py')
SHELL_SOURCES := .ci/run $(shell find benches scripts tools -name '*.sh')

.PHONY: lint lint-scripts

lint: lint-scripts ## check formatting and lints
	$(CARGO) fmt --check
	$(CARGO) clippy --all-targets -- -D warnings
	RUSTDOCFLAGS='-D warnings' $(CARGO) doc --no-deps --lib

lint-scripts: $(if $(PYTHON_SOURCES),$(VENV)/installed)
	@$(REQUIRE) shellcheck
	shellcheck $(SHELL_SOURCES)
ifneq ($(PYTHON_SOURCES),)
	$(VENV)/bin/ruff check --no-cache $(PYTHON_SOURCES)
	$(VENV)/bin/ruff format --no-cache --check $(PYTHON_SOURCES)
	$(VENV)/bin/mypy --strict --cache-dir $(TARGET)/mypy $(PYTHON_SOURCES)
endif

$(VENV)/installed: scripts/requirements.txt
	@python3 -c 'import ensurepip' 2>/dev/null || $(REQUIRE) python3-venv
	python3 -m venv $(VENV)
	$(VENV)/bin/pip install --quiet -r $<
	@touch $@
