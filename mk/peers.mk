# Peers that the benchmarks build from source. A benchmark that races SUNDIALS says, in its .mk file:
#   NAME_CFLAGS = $(SUNDIALS_CFLAGS)
#   NAME_LIBS = $(SUNDIALS_LIBS)
#   $(BENCH)/NAME: | sundials

PEERS ?= $(TARGET)/peers
SUNDIALS := $(PEERS)/lib/libsundials.a
SUNDIALS_CFLAGS := -isystem $(PEERS)/include -isystem /usr/include/suitesparse
SUNDIALS_LIBS := $(SUNDIALS) -lklu

.PHONY: sundials

sundials: $(SUNDIALS) ## build CVODE and IDA at -O3 under PEERS, for the benchmarks

$(SUNDIALS):
	@$(REQUIRE) cmake suitesparse/klu.h=libsuitesparse-dev
	CARGO='$(CARGO)' CC='$(CC)' sh scripts/build_sundials.sh '$(PEERS)'
