.PHONY: lattice-presets

lattice-presets: ## repeat the search for the preset lattice rules
	$(CARGO) run --release --example lattice-presets
