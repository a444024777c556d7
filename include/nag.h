/* quadode's stand-in for the main header of NAG's C Library.
 *
 * It is compatible with source code only: recompile, since NAG's own enumerations and structures
 * differ from Mark to Mark. */

#ifndef NAG_H
#define NAG_H

#include <stddef.h>
#include <stdio.h>

#include "nag_errlist.h"
#include "nag_names.h"
#include "nag_types.h"

#define NAG_CALL
#define NAGERR_DEFAULT ((NagError *)0)
#define NAGUSER_DEFAULT ((Nag_User *)0)
#define NULLFN 0
#define NULLDFN 0

/* Both take the structure itself. SET_FAIL also asks for messages to be printed. */
#define INIT_FAIL(e) ((e).code = NE_NOERROR, (e).print = FALSE, (e).handler = 0, (e).errnum = 0)
#define SET_FAIL(e) (INIT_FAIL(e), (e).print = TRUE)

#define Vprintf (void)printf
#define Vfprintf (void)fprintf
#define Vsprintf (void)sprintf
#define Vscanf (void)scanf
#define Vfscanf (void)fscanf
#define Vstrcpy (void)strcpy

#ifndef ABS
#define ABS(x) ((x) < 0 ? -(x) : (x))
#endif
#ifndef FABS
#define FABS(x) ABS(x)
#endif
#ifndef SIGN
#define SIGN(x, y) ((y) < 0 ? -ABS(x) : ABS(x))
#endif
#ifndef MAX
#define MAX(x, y) ((x) < (y) ? (y) : (x))
#endif
#ifndef MIN
#define MIN(x, y) ((y) < (x) ? (y) : (x))
#endif
#ifndef ROUND
#define ROUND(x) ((Integer)((x) < 0 ? (x) - 0.5 : (x) + 0.5))
#endif
#ifndef DROUND
#define DROUND(x) ((double)ROUND(x))
#endif

#endif
