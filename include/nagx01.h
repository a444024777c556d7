/* Mathematical constants, as in NAG's C Library. */

#ifndef NAGX01_H
#define NAGX01_H

#define X01AAC 3.14159265358979323846
#define X01ABC 0.57721566490153286061
#define nag_pi X01AAC
#define nag_euler_constant X01ABC

#endif
