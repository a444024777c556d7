patterson_NEEDS := gsl-config=libgsl-dev
patterson_LIBS := -lgsl -lgslcblas
