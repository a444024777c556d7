# `make help` lists the targets.

PREFIX ?= /usr/local
CARGO ?= cargo
ifeq ($(origin FC),default)
FC := gfortran
endif

TARGET := $(abspath $(or $(CARGO_TARGET_DIR),target))
ARTIFACTS := $(TARGET)/release
# The release build, installed inside the build folder for the demo, tests and benchmarks.
STAGE := $(TARGET)/stage
STAGED := $(STAGE)/lib/libquadode.a

REQUIRE := sh scripts/require.sh
SOURCES := Cargo.toml Cargo.lock build.rs $(shell find src -type f)
INSTALLED_SOURCES := scripts/install.sh $(shell find include -type f)
TEST_TOOLS := gfortran gcc g++ pkg-config

.PHONY: all help install stage demo test legacy-test generate clean

all: $(ARTIFACTS)/libquadode.a ## build the static and shared libraries

help: ## list the targets
	@sed -n 's/^\([a-z-]*\):.*## \(.*\)/\1\t\2/p' $(MAKEFILE_LIST) | expand -t 16

# A file target, so that `sudo make install` after `make` does not need cargo.
$(ARTIFACTS)/libquadode.a: $(SOURCES)
	@$(REQUIRE) cc=gcc objcopy=binutils
	$(CARGO) build --release --lib
	@touch $@

install: all ## install under PREFIX (and DESTDIR); NAG_NAMES=1 adds libnag and libnag_nag
	DESTDIR='$(DESTDIR)' NAG_NAMES='$(NAG_NAMES)' sh scripts/install.sh '$(ARTIFACTS)' '$(PREFIX)'

stage: $(STAGED)

$(STAGED): $(ARTIFACTS)/libquadode.a $(INSTALLED_SOURCES)
	DESTDIR= NAG_NAMES=1 sh scripts/install.sh '$(ARTIFACTS)' '$(STAGE)'

demo: ## build, link and run a Fortran 77 program
	@$(REQUIRE) $(FC)
	@$(MAKE) --no-print-directory stage
	$(FC) examples/integrate.f $(STAGED) -o $(TARGET)/integrate
	$(TARGET)/integrate

# The first two runs check arithmetic overflow and assertions; the last, the library as shipped.
test: ## run every test
	@$(REQUIRE) $(TEST_TOOLS)
	$(CARGO) test
	QUADODE_CPU=portable $(CARGO) test --tests
	@$(MAKE) --no-print-directory stage
	QUADODE_TEST_PREFIX='$(STAGE)' $(CARGO) test --test programs

legacy-test: ## run the example programs in DIR against their results (docs/relinking.md)
	@test -n '$(DIR)' || { echo 'Usage: make legacy-test DIR=folder [ONLY="d01 d02b"]' >&2; exit 2; }
	@$(REQUIRE) $(FC)
	@$(MAKE) --no-print-directory stage
	@QUADODE_TEST_PREFIX='$(STAGE)' FC='$(FC)' FFLAGS='$(FFLAGS)' LINK='$(LINK)' UNDER='$(UNDER)' \
	    $(CARGO) test --quiet --test programs -- --legacy '$(DIR)' $(ONLY)

generate: ## rewrite the files that come from the routines' declarations
	UPDATE_EXPECT=1 $(CARGO) test --lib generated_

clean: ## remove everything that was built
	rm -rf '$(TARGET)'

include $(sort $(wildcard mk/*.mk))
