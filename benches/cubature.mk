cubature_NEEDS := cubature.h=libcubature-dev
cubature_LIBS := -lcubature
