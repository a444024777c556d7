gauss_NEEDS := gsl-config=libgsl-dev
gauss_LIBS := -lgsl -lgslcblas
