nonstiff_NEEDS = gsl
nonstiff_CFLAGS = $(SUNDIALS_CFLAGS)
nonstiff_LIBS = $(SUNDIALS_LIBS) -lgsl -lgslcblas
$(BENCH)/nonstiff: | sundials
