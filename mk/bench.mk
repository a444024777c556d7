# Benchmarks. Each benches/NAME.c is a program that prints Markdown tables. An optional
# benches/NAME.mk beside it may set
#   NAME_NEEDS   what scripts/require.sh must provide
#   NAME_CFLAGS  and NAME_LIBS, to reach the peer
#   NAME_RUN     the command to run, if it is more than the program
# and may give $(BENCH)/NAME further prerequisites.

BENCH := $(TARGET)/bench
BENCHMARKS := $(basename $(notdir $(wildcard benches/*.c)))
BENCH_CFLAGS := -std=gnu11 -O2 -Wall -Wextra -Werror -I$(STAGE)/include/quadode -Ibenches/common

include $(sort $(wildcard benches/*.mk))

.PHONY: bench

# One at a time, even under -j: they would disturb each other.
bench: ## time the library beside its peers; bench-NAME runs one; RECORD=1 updates docs/performance/
	@set -e; for name in $(BENCHMARKS); do $(MAKE) --no-print-directory bench-$$name; done

bench-%: $(BENCH)/%
	@: >$(BENCH)/$*.tsv
	export PLOT_DATA=$(BENCH)/$*.tsv; $(or $($*_RUN),$<) >$(BENCH)/$*.md
	@cat $(BENCH)/$*.md
	$(if $(RECORD),sh scripts/record.sh $(BENCH)/$*.md docs/performance/$*.md)
	$(if $(RECORD),@$(REQUIRE) python3)
	$(if $(RECORD),python3 scripts/plot_work_precision.py $(BENCH)/$*.tsv docs/performance)

.PRECIOUS: $(BENCH)/%
$(BENCH)/%: benches/%.c $(wildcard benches/common/*) $(STAGED)
	@$(REQUIRE) $($*_NEEDS)
	@mkdir -p $(BENCH)
	$(CC) $(BENCH_CFLAGS) $($*_CFLAGS) $< $(STAGED) $($*_LIBS) -lm -o $@
