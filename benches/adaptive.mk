adaptive_NEEDS := gsl/gsl_integration.h=libgsl-dev
# Static, as quadode is, so that neither pays for calls through a linkage table.
adaptive_LIBS := -l:libgsl.a
