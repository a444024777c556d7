# SUNDIALS forms I - h d J itself, at -O3; our callbacks must do that, and get the same compiler.
stiff_CFLAGS = -O3 $(SUNDIALS_CFLAGS)
stiff_LIBS = $(SUNDIALS_LIBS)

$(BENCH)/stiff: $(wildcard benches/stiff/*.h) | sundials
