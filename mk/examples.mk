# A folder of NAG's example programs, in every kind of build.

LEGACY := $(MAKE) --no-print-directory legacy-test
FLANG ?= flang-new-19

# flang cannot set traps, so a constructor linked in does.
ifneq ($(findstring flang,$(FC)),)
TRAPS := $(TARGET)/enable_traps.o
else
TRAPS := -ffpe-trap=invalid,zero,overflow -finit-real=snan -finit-integer=-77777
endif
VALGRIND := valgrind -q --error-exitcode=9 --leak-check=full

.PHONY: legacy-builds test-flang

legacy-builds: $(filter %.o,$(TRAPS)) ## legacy-test five ways: static, shared, trapping, portable, valgrind
	@$(REQUIRE) valgrind
	@echo 'Static:' && $(LEGACY)
	@echo 'Shared, from a non-PIE program:' && $(LEGACY) FFLAGS='-fno-pie' LINK='-no-pie -l$(NAME)'
	@echo 'Trapping, with variables poisoned:' && $(LEGACY) FFLAGS='$(TRAPS)'
	@echo 'Without AVX2:' && QUADODE_CPU=portable $(LEGACY)
	@echo 'Under valgrind:' && $(LEGACY) UNDER='$(VALGRIND)'

test-flang: ## the same with flang; without DIR, on this project's examples
	@$(REQUIRE) $(FLANG)=flang-19
	@$(MAKE) --no-print-directory legacy-builds FC=$(FLANG) DIR='$(or $(DIR),examples)'

$(TARGET)/enable_traps.o: fortran-tests/checks/enable_traps.c
	@mkdir -p $(TARGET)
	$(CC) -c $< -o $@
