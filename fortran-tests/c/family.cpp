// link: -lquadode

#include "family.h"
