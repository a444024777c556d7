/* Memory management, as in NAG's C Library. */

#ifndef NAG_STDLIB_H
#define NAG_STDLIB_H

#include <stdlib.h>

#include "nag.h"

#ifdef __cplusplus
extern "C" {
#endif

Pointer x04bbc(size_t size);
Pointer x04bcc(Pointer block, size_t size);
void x04bdc(Pointer *pointer);

#ifdef __cplusplus
}
#endif

#define NAG_ALLOC(n, type) ((type *)x04bbc((size_t)(n) * sizeof(type)))
#define NAG_REALLOC(p, n, type) ((type *)x04bcc((Pointer)(p), (size_t)(n) * sizeof(type)))
/* Frees the block, if there is one, and makes the pointer null. */
#define NAG_FREE(p) x04bdc((Pointer *)(void *)&(p))

#endif
