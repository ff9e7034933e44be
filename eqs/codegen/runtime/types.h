/* Values.
 *
 * A value is one word, and its low four bits say what it is:
 *   odd         an integer, shifted left
 *   0           the address of a Cell, a Float or a String
 *   2 to 10     the address of bare children, plus twice the number of their constructor
 *   TAG_DELAYED not yet a value: the address of a Thunk
 *   TAG_LEAF    a constructor without children, whose number is in the other bits */
#define GC_THREADS
#include <errno.h>
#include <gc.h>
#include <gc/gc_inline.h>
#include <gc/gc_mark.h>
#include <inttypes.h>
#include <locale.h>
#include <math.h>
#include <pthread.h>
#include <setjmp.h>
#include <signal.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

/* A program may recurse without end, and need not use every parameter or every function. */
#pragma GCC diagnostic ignored "-Wpragmas"
#pragma GCC diagnostic ignored "-Winfinite-recursion"
#pragma GCC diagnostic ignored "-Wunused-parameter"
#define INLINE static inline __attribute__((always_inline, unused))
#define VISIT static __attribute__((unused))
/* Inlined, a loop that builds would leave its cells in the frame of its caller, dead but not free.
 */
#define BUILDING_LOOP static __attribute__((noinline, unused))
#define HELPER static __attribute__((noinline, unused))
#define FAILS static __attribute__((noreturn, noinline, cold, unused))
#define LIKELY(condition) __builtin_expect(!!(condition), 1)

typedef eq_NAME Run;
typedef eq_NAME_value Value;
_Static_assert(sizeof(Value) == 8, "integers of 63 bits need words of 64");

enum { TAG_BITS = 4, TAG_MASK = 15, TAG_DELAYED = 12, TAG_LEAF = 14 };
/* The constructors from 1 to LAST_BARE have no header. Literals count as constructors too. */
enum { INTEGERS, LAST_BARE = 5, FLOATS, STRINGS, C_false, C_true };

#define INTEGER(n) ((Value)(n) << 1 | 1)
#define LEAF(constructor) ((Value)(constructor) << TAG_BITS | TAG_LEAF)

typedef struct {
  int32_t constructor, arity;
} Header;

typedef struct {
  Header header;
  Value children[];
} Cell;

typedef struct {
  Header header;
  double real;
} Float;

typedef struct {
  Header header;
  size_t length;
  char bytes[];
} String;

/* A variable that is computed when it is first needed. */
typedef struct Thunk {
  _Alignas(1 << TAG_BITS) Value value; /* 0 until then. */
  void (*compute)(Run *run, struct Thunk *thunk);
} Thunk;

typedef struct {
  const char *name;
  int arity;  /* With which the program builds it, or -1. */
  int needed; /* The highest child that its equations mention. */
  int kept;   /* How many values its nodes keep between visits. */
} Constructor;

/* An equation, for messages. */
typedef struct {
  const char *position, *variable, *constructor, *excerpt;
} Place;

typedef struct {
  const char *attribute;
  Value (*ask)(Run *run, Value input); /* NULL if it is not exported. */
} Synthesized;

enum { SMALL_GRANULES = 8 };

struct eq_NAME {
  int64_t steps_left;
  uintptr_t stack_floor;
  int at;                         /* The place of the latest visit. */
  void *free[SMALL_GRANULES + 1]; /* Objects of each size, linked by their first words. */
  Value *constants, *given;
  bool has_nan; /* Some value may differ from itself. */

  Constructor *constructors; /* The program's, then those that only inputs have. */
  int constructor_count;
  int *numbers; /* A hash table of the constructors, at most half full; 0 is a free entry. */
  int capacity; /* Of both. */

  int64_t max_steps, max_megabytes;
  uintptr_t stack_top;
  size_t ceiling;   /* For the heap and the stack together; SIZE_MAX outside an evaluation. */
  size_t allowance; /* What may be allocated before they are measured again. */
  jmp_buf escape;
  const char *error;
};
