/* A file is replaced by writing a new one beside it and renaming that over it, so a reader sees the
 * old contents or the new, and a failure leaves the old. */
#include "eqs/base/file.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { CHUNK = 1 << 16, MOST_LINKS = 40, MOST_ATTEMPTS = 1000 };

bool file_has_extension(const char *path, const char *extension) {
  const char *dot = strrchr(path, '.');
  return dot && strcmp(dot, extension) == 0;
}

const char *file_beside(const char *path, const char *name) {
  const char *slash = name[0] == '/' ? NULL : strrchr(path, '/');
  return mem_format("%.*s%s", slash ? (int)(slash - path) + 1 : 0, path, name);
}

const char *file_identity(const char *path) {
  struct stat found;
  if (stat(path, &found) != 0)
    return mem_format("?%s", path);
  return mem_format("%ju %ju", (uintmax_t)found.st_dev, (uintmax_t)found.st_ino);
}

static void report(Diagnostics *diagnostics, const char *verb, const char *path, int error) {
  diag_error(diagnostics, NULL, (Span){0}, "cannot %s %s: %s", verb, path, strerror(error));
}

const Source *file_read_descriptor(int descriptor, const char *name, Diagnostics *diagnostics) {
  Buf text = {0};
  char chunk[CHUNK];
  for (ssize_t got; (got = read(descriptor, chunk, CHUNK)) != 0;) {
    if (got < 0 && errno == EINTR)
      continue;
    if (got < 0 || text.length + (size_t)got > SOURCE_LARGEST) {
      report(diagnostics, "read", name, got < 0 ? errno : EFBIG);
      return NULL;
    }
    buf_bytes(&text, chunk, (size_t)got);
  }
  return source_new(name, buf_text(&text), (int)text.length);
}

const Source *file_read(const char *path, Diagnostics *diagnostics) {
  int descriptor = open(path, O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) {
    report(diagnostics, "read", path, errno);
    return NULL;
  }
  const Source *source = file_read_descriptor(descriptor, path, diagnostics);
  close(descriptor);
  return source;
}

bool file_list(const char *folder, void (*visit)(void *context, const char *name), void *context) {
  DIR *listing = opendir(folder);
  if (!listing)
    return false;
  for (const struct dirent *entry; (entry = readdir(listing));)
    visit(context, entry->d_name);
  closedir(listing);
  return true;
}

/* The functions below return 0, or the `errno` of their first failure. */

static int write_and_close(int descriptor, const char *bytes, size_t length) {
  int error = 0;
  for (size_t done = 0; done < length && !error;) {
    ssize_t written = write(descriptor, bytes + done, length - done);
    if (written >= 0)
      done += (size_t)written;
    else if (errno != EINTR)
      error = errno;
  }
  return close(descriptor) != 0 && !error ? errno : error;
}

/* Moves `path` to the end of its chain of symbolic links, which need not exist yet. */
static int follow_links(const char **path) {
  for (int i = 0; i < MOST_LINKS; i++) {
    char target[PATH_MAX];
    ssize_t length = readlink(*path, target, sizeof target);
    if (length < 0)
      return errno == EINVAL || errno == ENOENT ? 0 : errno;
    const char *next = mem_string(target, (size_t)length);
    *path = file_beside(*path, next);
  }
  return ELOOP;
}

/* `old` describes the file at `path`, or is NULL if there is none. */
static int rename_over(const char *path, const struct stat *old, const char *bytes, size_t length) {
  const mode_t permissions = S_IRWXU | S_IRWXG | S_IRWXO;
  const mode_t usual = permissions & ~(mode_t)(S_IXUSR | S_IXGRP | S_IXOTH);
  mode_t mode = old ? old->st_mode & permissions : usual;
  const char *temporary = NULL;
  int descriptor = -1;
  for (int attempt = 0; descriptor < 0; attempt++) {
    temporary = file_beside(path, mem_format(".eqs-%ld-%d", (long)getpid(), attempt));
    descriptor = open(temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
    if (descriptor < 0 && (errno != EEXIST || attempt == MOST_ATTEMPTS))
      return errno;
  }
  int error = write_and_close(descriptor, bytes, length);
  if (!error && old && chmod(temporary, mode) != 0)
    error = errno;
  if (!error && rename(temporary, path) != 0)
    error = errno;
  if (error)
    unlink(temporary);
  return error;
}

static int replace(const char *path, const char *bytes, size_t length) {
  struct stat old;
  bool exists = stat(path, &old) == 0;
  if (exists && !S_ISREG(old.st_mode)) {
    int descriptor = open(path, O_WRONLY | O_CLOEXEC);
    return descriptor < 0 ? errno : write_and_close(descriptor, bytes, length);
  }
  int error = follow_links(&path);
  return error ? error : rename_over(path, exists ? &old : NULL, bytes, length);
}

bool file_replace(const char *path, const char *bytes, size_t length, Diagnostics *diagnostics) {
  int error = replace(path, bytes, length);
  if (error)
    report(diagnostics, "write", path, error);
  return !error;
}
