sturm_liouville_RUN = $(BENCH)/sturm_liouville $(PEER_PYTHON) benches/sturm_liouville.py
$(BENCH)/sturm_liouville: | python-peers
