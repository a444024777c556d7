/* The long names of the C Library's functions. */

#ifndef NAG_NAMES_H
#define NAG_NAMES_H

#define nag_1d_quad_gen_1 d01sjc
#define nag_1d_quad_gen d01ajc
#define nag_1d_quad_osc_1 d01skc
#define nag_1d_quad_osc d01akc
#define nag_1d_quad_brkpts_1 d01slc
#define nag_1d_quad_brkpts d01alc
#define nag_1d_quad_inf_1 d01smc
#define nag_1d_quad_inf d01amc
#define nag_1d_quad_wt_trig_1 d01snc
#define nag_1d_quad_wt_trig d01anc
#define nag_1d_quad_wt_alglog_1 d01spc
#define nag_1d_quad_wt_alglog d01apc
#define nag_1d_quad_wt_cauchy_1 d01sqc
#define nag_1d_quad_wt_cauchy d01aqc
#define nag_1d_quad_inf_wt_trig_1 d01ssc
#define nag_1d_quad_inf_wt_trig d01asc

#endif
