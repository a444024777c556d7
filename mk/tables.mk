.PHONY: tables

tables: ## recompute the stored quadrature rules in extended precision
	$(CARGO) run --release --example quadrature-tables
