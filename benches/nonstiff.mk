nonstiff_NEEDS = gsl/gsl_odeiv2.h=libgsl-dev
nonstiff_CFLAGS = $(SUNDIALS_CFLAGS)
nonstiff_LIBS = $(SUNDIALS_LIBS) -lgsl -lgslcblas
$(BENCH)/nonstiff: | sundials
