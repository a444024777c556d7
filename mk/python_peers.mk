# Python packages that only the benchmarks need. They have an environment of their own, so that
# testing and linting need not install them. A benchmark that races one says, in its .mk file:
#   NAME_RUN = $(BENCH)/NAME $(PEER_PYTHON) benches/NAME.py
#   $(BENCH)/NAME: | python-peers

PEER_PYTHON := $(PEERS)/python/bin/python

.PHONY: python-peers

python-peers: $(PEERS)/python/installed ## install the benchmarks' Python packages under PEERS

$(PEERS)/python/installed: benches/requirements.txt
	@python3 -c 'import ensurepip' 2>/dev/null || $(REQUIRE) python3-venv
	python3 -m venv $(PEERS)/python
	$(PEER_PYTHON) -m pip install --quiet --no-compile -r $<
	@touch $@
