boundary_value_RUN = $(BENCH)/boundary_value $(PEER_PYTHON) benches/boundary_value.py
$(BENCH)/boundary_value: | python-peers
