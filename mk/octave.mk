# The toolbox: one MEX function for each toolbox/NAME.cpp.

TOOLBOX := $(TARGET)/octave
MEX_FILES := $(patsubst toolbox/%.cpp,$(TOOLBOX)/%.mex,$(wildcard toolbox/*.cpp))

.PHONY: octave test-octave

octave: $(MEX_FILES) ## build the toolbox functions for Octave; `make install` then installs them too
	cp toolbox/*.m $(TOOLBOX)

$(TOOLBOX)/%.mex: toolbox/%.cpp toolbox/gateway.hpp $(STAGED)
	@$(REQUIRE) g++ octave mkoctfile=octave-dev
	@mkdir -p $(TOOLBOX)
	mkoctfile --mex -std=c++17 -Wall -Wextra -Werror -I$(STAGE)/include/$(NAME) $< $(STAGED) -o $@

test-octave: octave ## test the toolbox functions in Octave
	octave-cli --norc --quiet --no-history --path $(TOOLBOX) fortran-tests/toolbox.m
	octave-cli --norc --quiet --no-history --path $(TOOLBOX) examples/integrate.m
