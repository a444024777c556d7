# Builds the examples against an installed quadode:  make PREFIX=$HOME/.local

PREFIX ?= /usr/local
ifeq ($(origin FC),default)
FC := gfortran
endif
INCLUDE := -I$(PREFIX)/include/quadode
LIBS := -L$(PREFIX)/lib -Wl,-rpath,$(PREFIX)/lib -lquadode -lm

all: integrate nag_library fl90 c_library from_c

%: %.f
	$(FC) $< $(LIBS) -o $@

%: %.f90
	$(FC) $(INCLUDE) $< -lquadode_f90 $(LIBS) -o $@

%: %.c
	$(CC) $(INCLUDE) $< $(LIBS) -o $@
