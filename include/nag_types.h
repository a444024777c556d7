/* The types of NAG's C Library that its quadrature functions use. */

#ifndef NAG_TYPES_H
#define NAG_TYPES_H

typedef long Integer;
typedef char Boolean;
typedef Boolean Nag_Boolean;
typedef void *Pointer;

#ifndef TRUE
#define TRUE 1
#endif
#ifndef FALSE
#define FALSE 0
#endif
#define Nag_TRUE 1
#define Nag_FALSE 0

/* The printf format of an Integer, after the % sign and any width. */
#define NAG_IFMT "ld"

#define NAG_ERROR_BUF_LEN 512

typedef struct {
    int code;
    Boolean print;
    char message[NAG_ERROR_BUF_LEN];
    void (*handler)(char *message, int code, char *function);
    Integer errnum;
} NagError;

typedef struct {
    Pointer p;
} Nag_User;

typedef struct {
    Integer num_subint, fun_count;
    double *sub_int_beg_pts, *sub_int_end_pts, *sub_int_result, *sub_int_error;
} Nag_QuadProgress;

typedef struct {
    Integer intervals, fun_count, subints_per_interval;
    double *interval_error, *interval_result;
    Integer *interval_flag;
} Nag_QuadSubProgress;

typedef enum { Nag_Alg = 31, Nag_Alg_loga, Nag_Alg_logb, Nag_Alg_loga_logb } Nag_QuadWeight;
typedef enum { Nag_UpperSemiInfinite = 35, Nag_LowerSemiInfinite, Nag_Infinite } Nag_BoundInterval;
typedef enum { Nag_Cosine = 38, Nag_Sine } Nag_TrigTransform;

#endif
