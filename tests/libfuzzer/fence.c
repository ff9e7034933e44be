/* Keeps the paths that an input names within the scratch folder. The linker sends the product's
 * `open`, `opendir` and `stat` here; libFuzzer's own come between runs, and pass. */
#include "tests/libfuzzer/target.h"
#include "tests/libfuzzer/wrap.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>

int REAL(open)(const char *path, int flags, ...);
DIR *REAL(opendir)(const char *path);
int REAL(stat)(const char *path, struct stat *status);

static _Thread_local const char *scratch;

void fence_set(const char *folder) {
  scratch = folder;
}

/* NULL for a path that could lead outside, as if there were no such file. */
static const char *fenced(const char *path) {
  if (!scratch)
    return path;
  if (path[0] != '/' && !strstr(path, ".."))
    return mem_format("%s/%s", scratch, path);
  errno = ENOENT;
  return NULL;
}

int WRAP(open)(const char *path, int flags, ...) {
  va_list arguments;
  va_start(arguments, flags);
  mode_t mode = flags & O_CREAT ? va_arg(arguments, mode_t) : 0;
  va_end(arguments);
  path = fenced(path);
  return path ? REAL(open)(path, flags, mode) : -1;
}

DIR *WRAP(opendir)(const char *path) {
  path = fenced(path);
  return path ? REAL(opendir)(path) : NULL;
}

int WRAP(stat)(const char *path, struct stat *status) {
  path = fenced(path);
  return path ? REAL(stat)(path, status) : -1;
}
