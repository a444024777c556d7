# `make help` lists the targets.

PREFIX ?= /usr/local
CARGO ?= cargo
ifeq ($(origin FC),default)
FC := gfortran
endif

TARGET := $(abspath $(or $(CARGO_TARGET_DIR),target))
# ILP64=1 selects 64-bit INTEGER arguments, in a build folder and under a name of their own.
ifeq ($(ILP64),1)
NAME := quadode_ilp64
VARIANT := $(TARGET)/ilp64
CARGO_VARIANT := --features ilp64 --target-dir '$(VARIANT)'
else
NAME := quadode
VARIANT := $(TARGET)
endif
ARTIFACTS := $(VARIANT)/release
# The release build, installed inside the build folder for the demo, tests and benchmarks. Compiled
# modules suit only their own compiler.
STAGE := $(VARIANT)/stage$(if $(findstring gfortran,$(FC)),,-$(notdir $(firstword $(FC))))
STAGED := $(STAGE)/lib/lib$(NAME).a
RUN_STAGED := QUADODE_TEST_PREFIX='$(STAGE)' FC='$(FC)' $(CARGO) test --quiet --test programs --

REQUIRE := sh scripts/require.sh
SOURCES := Cargo.toml Cargo.lock build.rs $(shell find src -type f)
INSTALLED_SOURCES := scripts/install.sh $(shell find include scripts/templates -type f)
TEST_TOOLS := gfortran gcc g++ pkg-config cmake valgrind

.PHONY: all help install stage demo test legacy-test generate clean

all: $(ARTIFACTS)/libquadode.a ## build the static and shared libraries

help: ## list the targets
	@sed -n 's/^\([a-z-]*\):.*## \(.*\)/\1\t\2/p' $(MAKEFILE_LIST) | expand -t 16

# A file target, so that `sudo make install` after `make` does not need cargo.
$(ARTIFACTS)/libquadode.a: $(SOURCES)
	@$(REQUIRE) cc=gcc objcopy=binutils
	$(CARGO) build --release --lib $(CARGO_VARIANT)
	@touch $@

install: all ## install under PREFIX (and DESTDIR); see docs/relinking.md for NAG_NAMES=1 and ILP64=1
	DESTDIR='$(DESTDIR)' FC='$(FC)' NAG_NAMES='$(NAG_NAMES)' sh scripts/install.sh '$(ARTIFACTS)' '$(PREFIX)'
	@if [ -d '$(TOOLBOX)' ]; then install -D -m 644 -t '$(DESTDIR)$(PREFIX)/lib/quadode/octave' '$(TOOLBOX)'/*; fi

stage: $(STAGED)

$(STAGED): $(ARTIFACTS)/libquadode.a $(INSTALLED_SOURCES)
	@$(REQUIRE) $(firstword $(FC))
	DESTDIR= FC='$(FC)' NAG_NAMES=1 sh scripts/install.sh '$(ARTIFACTS)' '$(STAGE)'

demo: $(STAGED) ## build, link and run a Fortran 77 program
	@$(REQUIRE) $(firstword $(FC))
	$(FC) $(if $(CARGO_VARIANT),-fdefault-integer-8 )examples/integrate.f $(STAGED) -o $(TARGET)/integrate
	$(TARGET)/integrate

# The first two runs check arithmetic overflow and assertions; the others, the library as shipped.
test: ## run every test
	@$(REQUIRE) $(TEST_TOOLS)
	$(CARGO) test
	QUADODE_CPU=portable $(CARGO) test --tests -- --skip fortran-tests/ --skip examples/ --skip install/
	@$(MAKE) --no-print-directory stage
	$(RUN_STAGED)
	QUADODE_CPU=portable $(RUN_STAGED) fortran-tests/

legacy-test: ## run the example programs in DIR against their results (docs/relinking.md)
	@test -n '$(DIR)' || { echo 'Usage: make legacy-test DIR=folder [ONLY="d01 d02b"]' >&2; exit 2; }
	@$(REQUIRE) $(firstword $(FC))
	@$(MAKE) --silent stage
	@FFLAGS='$(FFLAGS)' LINK='$(LINK)' UNDER='$(UNDER)' $(RUN_STAGED) --legacy '$(DIR)' $(ONLY)

generate: ## rewrite the files that come from the routines' declarations
	UPDATE_EXPECT=1 $(CARGO) test --lib generated_

clean: ## remove everything that was built
	rm -rf '$(TARGET)'

include $(sort $(wildcard mk/*.mk))
