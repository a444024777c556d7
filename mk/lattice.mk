.PHONY: lattice-presets

lattice-presets: ## repeat the search for the preset lattice rules (about a minute)
	$(CARGO) run --release --example lattice-presets
