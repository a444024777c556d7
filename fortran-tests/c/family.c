// under: valgrind -q --error-exitcode=9 --leak-check=full --errors-for-leak-kinds=all

#include "family.h"
