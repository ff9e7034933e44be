#include "eqs/base/nearest.h"

#include <stdlib.h>
#include <string.h>

enum { LONGEST_NAME = 80, LETTERS_PER_SLIP = 3, MOST_SLIPS = 3 };

static int least(int a, int b) {
  return a < b ? a : b;
}

static int lower(char letter) {
  return letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter;
}

/* Row `i` holds the slips from the first `i` letters of `a` to each start of `b`. */
static int slips_between(const char *a, int a_length, const char *b, int b_length) {
  int rows[3][LONGEST_NAME + 1] = {0};
  for (int j = 0; j <= b_length; j++)
    rows[0][j] = j;
  for (int i = 1; i <= a_length; i++) {
    int *row = rows[i % 3];
    const int *above = rows[(i + 2) % 3], *two_above = rows[(i + 1) % 3];
    row[0] = i;
    for (int j = 1; j <= b_length; j++) {
      row[j] = least(least(above[j], row[j - 1]) + 1,
                     above[j - 1] + (lower(a[i - 1]) != lower(b[j - 1])));
      if (i > 1 && j > 1 && lower(a[i - 1]) == lower(b[j - 2]) &&
          lower(a[i - 2]) == lower(b[j - 1]))
        row[j] = least(row[j], two_above[j - 2] + 1);
    }
  }
  return rows[a_length % 3][b_length];
}

const char *nearest_name(const char *written, NameList candidates) {
  const char *best = NULL;
  int fewest = MOST_SLIPS + 1;
  int length = (int)strnlen(written, LONGEST_NAME + 1);
  int dashes = (int)strspn(written, "-"); /* Those of an option say nothing about it. */
  for (int i = 0; i < candidates.count && length <= LONGEST_NAME; i++) {
    const char *candidate = candidates.at[i];
    int other = (int)strnlen(candidate, LONGEST_NAME + 1);
    int allowed =
        least(fewest - 1, ((length > other ? length : other) - dashes) / LETTERS_PER_SLIP);
    if (other > LONGEST_NAME || abs(length - other) > allowed || strcmp(written, candidate) == 0)
      continue;
    int slips = slips_between(written, length, candidate, other);
    if (slips <= allowed) {
      best = candidate;
      fewest = slips;
    }
  }
  return best;
}

const char *nearest_hint(const char *written, NameList candidates) {
  const char *meant = nearest_name(written, candidates);
  return meant ? mem_format("; did you mean `%s`?", meant) : "";
}
