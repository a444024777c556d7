/* Reaches the Fortran runtime of the program that we are linked into, if it has one.
 *
 * Every reference to a runtime is weak, so a C program links without one. Stable Rust cannot
 * declare weak references, which is why this file is C. */

#include <pthread.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

#define WEAK __attribute__((weak))
#define INTERNAL __attribute__((visibility("hidden")))

static const char TEXT_FORMAT[] = "(A)";

/* The block that gfortran 8 and later build for a WRITE statement. */
struct gfortran_statement {
    int32_t flags, unit;
    const char *file;
    int32_t line;
    size_t message_length;
    char *message;
    int32_t *iostat;
    int64_t record;
    void *size, *iolength, *internal_unit;
    const char *format;
    size_t format_length, advance_length;
    const char *advance;
    char runtime_state[1024];
};

enum { HAS_IOSTAT = 1 << 5, HAS_FORMAT = 1 << 12, HAS_ADVANCE = 1 << 13 };

WEAK void _gfortran_st_write(struct gfortran_statement *);
WEAK void _gfortran_transfer_character_write(struct gfortran_statement *, const char *, size_t);
WEAK void _gfortran_st_write_done(struct gfortran_statement *);
WEAK void _gfortran_flush_i4(int32_t *unit);

WEAK void *_FortranAioBeginExternalFormattedOutput(const char *format, size_t length,
                                                   const void *format_descriptor, int unit,
                                                   const char *file, int line);
WEAK void *_FortranAioBeginFlush(int unit, const char *file, int line);
WEAK void _FortranAioEnableHandlers(void *statement, bool iostat, bool err, bool end, bool eor,
                                    bool iomsg);
WEAK bool _FortranAioOutputAscii(void *statement, const char *text, size_t length);
WEAK int _FortranAioEndIoStatement(void *statement);

/* WRITE (unit, '(A)', IOSTAT=..., [ADVANCE=advance]) text, where `advance` is one letter or NULL. */
static bool gfortran_write(int32_t unit, const char *advance, const char *text, size_t length) {
    int32_t iostat = 0;
    struct gfortran_statement statement = {
        .flags = HAS_IOSTAT | HAS_FORMAT | (advance ? HAS_ADVANCE : 0),
        .unit = unit,
        .file = "quadode",
        .iostat = &iostat,
        .format = TEXT_FORMAT,
        .format_length = sizeof TEXT_FORMAT - 1,
        .advance = advance,
        .advance_length = advance ? 1 : 0,
    };
    _gfortran_st_write(&statement);
    _gfortran_transfer_character_write(&statement, text, length);
    _gfortran_st_write_done(&statement);
    return iostat == 0;
}

static void *flang_with_iostat(void *statement) {
    _FortranAioEnableHandlers(statement, true, false, false, false, false);
    return statement;
}

static bool flang_write(int32_t unit, const char *text, size_t length) {
    void *statement = flang_with_iostat(_FortranAioBeginExternalFormattedOutput(
        TEXT_FORMAT, sizeof TEXT_FORMAT - 1, NULL, unit, "quadode", 0));
    _FortranAioOutputAscii(statement, text, length);
    return _FortranAioEndIoStatement(statement) == 0;
}

static bool has_flang(void) {
    return _FortranAioBeginExternalFormattedOutput && _FortranAioOutputAscii;
}

INTERNAL bool quadode_has_fortran_units(void) { return has_flang() || _gfortran_st_write; }

/* Writes one record. False if the unit refused it. */
INTERNAL bool quadode_unit_write(int32_t unit, const char *text, size_t length) {
    return has_flang() ? flang_write(unit, text, length) : gfortran_write(unit, NULL, text, length);
}

/* Takes and releases the unit's lock, so it blocks while a statement is using the unit. It flushes
 * the unit where the runtime's FLUSH is linked. */
INTERNAL void quadode_unit_touch(int32_t unit) {
    if (has_flang()) {
        _FortranAioEndIoStatement(flang_with_iostat(_FortranAioBeginFlush(unit, "quadode", 0)));
    } else if (_gfortran_flush_i4) {
        _gfortran_flush_i4(&unit);
    } else {
        /* A static program may hold nothing but WRITE. This one is refused once it has the lock. */
        gfortran_write(unit, "?", "", 0);
    }
}

/* Writes one line through C's buffers, so that it keeps its place among the program's own. */
INTERNAL void quadode_stdio_write(bool is_error, const char *text, size_t length) {
    FILE *stream = is_error ? stderr : stdout;
    fwrite(text, 1, length, stream);
    fputc('\n', stream);
}

INTERNAL void quadode_stdio_flush(void) { fflush(stdout); }

/* Once any thread function is linked, a static libgfortran calls all of these, through weak
 * references that stay null unless something else asks for them. */
typedef void (*function)(void);
__attribute__((used)) INTERNAL const function quadode_thread_functions[] = {
    (function)pthread_mutex_init,     (function)pthread_mutex_destroy,
    (function)pthread_mutex_lock,     (function)pthread_mutex_trylock,
    (function)pthread_mutex_unlock,   (function)pthread_cond_init,
    (function)pthread_cond_destroy,   (function)pthread_cond_wait,
    (function)pthread_cond_broadcast, (function)pthread_create,
    (function)pthread_join,           (function)pthread_self,
    (function)pthread_key_create,     (function)pthread_key_delete,
    (function)pthread_getspecific,    (function)pthread_setspecific,
    (function)pthread_rwlock_rdlock,  (function)pthread_rwlock_wrlock,
    (function)pthread_rwlock_unlock,
};
