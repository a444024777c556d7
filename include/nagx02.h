/* Machine constants, as in NAG's C Library. */

#ifndef NAGX02_H
#define NAGX02_H

#include <float.h>

#define X02AJC (DBL_EPSILON / 2)
#define X02AKC DBL_MIN
#define X02ALC DBL_MAX
#define nag_machine_precision X02AJC
#define nag_real_smallest_number X02AKC
#define nag_real_largest_number X02ALC

#endif
