/* The values of NagError's `code`. The numbers are quadode's own: compare by name. */

#ifndef NAG_ERRLIST_H
#define NAG_ERRLIST_H

#define NE_NOERROR 0
#define NE_ALLOC_FAIL 1
#define NE_BAD_PARAM 2
#define NE_INT_ARG_LT 3
#define NE_2_INT_ARG_LE 4
#define NE_REAL_ARG_LE 5
#define NE_2_REAL_ARG_LE 6
#define NE_2_REAL_ARG_EQ 7
#define NE_INTERNAL_ERROR 8
#define NE_QUAD_MAX_SUBDIV 9
#define NE_QUAD_ROUNDOFF_TOL 10
#define NE_QUAD_BAD_SUBDIV 11
#define NE_QUAD_BAD_SUBDIV_INTS 12
#define NE_QUAD_ROUNDOFF_EXTRAPL 13
#define NE_QUAD_NO_CONV 14
#define NE_QUAD_BRKPTS_INVAL 15
#define NE_QUAD_MAX_INT 16
#define NE_QUAD_ROUNDOFF_ABS_TOL 17
#define NE_QUAD_EXTRAPL_INT 18
#define NE_QUAD_BAD_SPEC_INT 19
#define NE_QUAD_MAX_SUBDIV_SPEC_INT 20
#define NE_QUAD_ROUNDOFF_TOL_SPEC_INT 21
#define NE_QUAD_BAD_SUBDIV_SPEC_INT 22
#define NE_QUAD_NO_CONV_SPEC_INT 23
#define NE_QUAD_DIVERGENCE_SPEC_INT 24

/* Never returned, but programs test for it. */
#define NE_NO_LICENCE (-399)

#endif
