/* A file is replaced by writing a draft beside it and renaming that over it, so a reader sees the
 * old contents or the new. All drafts are written before any is renamed. While one exists,
 * interrupts are held back and nothing is allocated, so the process cannot end and leave it. */
#include "eqs/base/file.h"

#include "eqs/base/interrupt.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MOST_LINKS = 40, MOST_ATTEMPTS = 1000, SPARE_BYTES = PATH_MAX + 32 };

typedef struct {
  FileContents contents;
  const char *path; /* At the end of its symbolic links. */
  const char *stem; /* Of the spare names beside it. */
  int descriptor;   /* Ours, if the path is such as /dev/stdout; else -1. */
  bool exists, is_folder_at_fault;
  struct stat old;
  char draft[SPARE_BYTES], backup[SPARE_BYTES]; /* Empty while there is no such file. */
} Target;

/* The functions below that return an `int` return 0, or the `errno` of their first failure. */

/* Moves the path to the end of its chain of symbolic links, which need not exist yet. */
static int follow_links(Target *target) {
  const char *descriptors = file_identity("/dev/fd/.");
  for (int i = 0; i < MOST_LINKS; i++) {
    char next[PATH_MAX];
    ssize_t length = readlink(target->path, next, sizeof next);
    if (length < 0)
      return errno == EINVAL || errno == ENOENT ? 0 : errno;
    if (strcmp(file_identity(file_beside(target->path, ".")), descriptors) == 0) {
      const char *number = target->path + strlen(file_beside(target->path, ""));
      target->descriptor = (int)strtol(number, NULL, 10);
      return 0;
    }
    target->path = file_beside(target->path, mem_string(next, (size_t)length));
  }
  return ELOOP;
}

static int find_target(Target *target, FileContents contents) {
  *target = (Target){contents, contents.path, .descriptor = -1};
  target->exists = stat(contents.path, &target->old) == 0;
  int error = follow_links(target);
  target->stem = file_beside(target->path, mem_format(".eqs-%ld", (long)getpid()));
  if (error || !target->exists || target->descriptor >= 0)
    return error;
  if (S_ISDIR(target->old.st_mode))
    return EISDIR;
  return access(contents.path, W_OK) == 0 ? 0 : errno;
}

static bool is_stream(const Target *target) {
  return target->descriptor >= 0 || (target->exists && !S_ISREG(target->old.st_mode));
}

static int write_and_close(int descriptor, FileContents contents) {
  int error = 0;
  for (size_t done = 0; done < contents.length && !error;) {
    ssize_t written = write(descriptor, contents.bytes + done, contents.length - done);
    if (written >= 0)
      done += (size_t)written;
    else if (errno != EINTR)
      error = errno;
  }
  return close(descriptor) != 0 && !error ? errno : error;
}

static int write_stream(Target *target) {
  if (!is_stream(target))
    return 0;
  int descriptor = target->descriptor >= 0
                       ? dup(target->descriptor)
                       : open(target->contents.path, O_WRONLY | O_NOCTTY | O_CLOEXEC);
  return descriptor < 0 ? errno : write_and_close(descriptor, target->contents);
}

static int create_draft(const Target *target, const char *name) {
  const mode_t usual = S_IRUSR | S_IWUSR | S_IRGRP | S_IWGRP | S_IROTH | S_IWOTH;
  return open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC,
              target->exists ? S_IRUSR | S_IWUSR : usual);
}

static int create_backup(const Target *target, const char *name) {
  return link(target->path, name);
}

/* Tries names until one is free, and returns what `create` does. */
static int create_spare(const Target *target, char *name,
                        int (*create)(const Target *, const char *)) {
  for (int attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
    snprintf(name, SPARE_BYTES, "%s-%d", target->stem, attempt);
    int result = create(target, name);
    if (result >= 0)
      return result;
    if (errno != EEXIST)
      break;
  }
  *name = '\0';
  return -1;
}

/* As far as we may, and as the file system has them. */
static void keep_owner_and_mode(int descriptor, const struct stat *old) {
  bool keeps_group = fchown(descriptor, old->st_uid, old->st_gid) == 0 ||
                     fchown(descriptor, (uid_t)-1, old->st_gid) == 0;
  mode_t others = old->st_mode & S_IRWXO;
  mode_t group = keeps_group ? old->st_mode & S_IRWXG : others << 3;
  fchmod(descriptor, (old->st_mode & S_IRWXU) | group | others);
}

static int write_draft(Target *target) {
  if (is_stream(target))
    return 0;
  int descriptor = create_spare(target, target->draft, create_draft);
  if (descriptor < 0) {
    target->is_folder_at_fault = target->exists && errno == EACCES;
    return errno;
  }
  if (target->exists)
    keep_owner_and_mode(descriptor, &target->old);
  int error = write_and_close(descriptor, target->contents);
  return !error && interrupt_is_pending() ? EINTR : error;
}

static int rename_draft(Target *target) {
  if (*target->draft && rename(target->draft, target->path) != 0)
    return errno;
  *target->draft = '\0';
  return 0;
}

static void undo_rename(Target *target) {
  if (!target->exists)
    unlink(target->path);
  else if (*target->backup && rename(target->backup, target->path) == 0)
    *target->backup = '\0';
}

/* Takes a step on each target up to the first that fails, which `failed` then counts to. */
static int on_each(int (*step)(Target *), Target *targets, int count, int *failed) {
  for (*failed = 0; *failed < count; ++*failed) {
    int error = step(&targets[*failed]);
    if (error)
      return error;
  }
  return 0;
}

static int rename_all(Target *targets, int count, int *failed) {
  for (int i = 0; i + 1 < count; i++)
    if (targets[i].exists && !is_stream(&targets[i]))
      create_spare(&targets[i], targets[i].backup, create_backup);
  int error = on_each(rename_draft, targets, count, failed);
  for (int i = 0; error && i < *failed; i++)
    undo_rename(&targets[i]);
  return error;
}

static int replace_all(Target *targets, int count, int *failed) {
  /* A pipe may block for ever, so this comes before interrupts are held. */
  int error = on_each(write_stream, targets, count, failed);
  if (error)
    return error;
  interrupt_hold();
  error = on_each(write_draft, targets, count, failed);
  error = error ? error : rename_all(targets, count, failed);
  for (int i = 0; i < count; i++) {
    if (*targets[i].draft)
      unlink(targets[i].draft);
    if (*targets[i].backup)
      unlink(targets[i].backup);
  }
  interrupt_release();
  return error;
}

bool file_replace_together(const FileContents *files, int count, Diagnostics *diagnostics) {
  Target *targets = NEW_ARRAY(Target, count);
  int error = 0, failed = 0;
  while (failed < count && !(error = find_target(&targets[failed], files[failed])))
    failed++;
  error = error ? error : replace_all(targets, count, &failed);
  if (error)
    diag_error(diagnostics, NULL, (Span){0}, "cannot write %s: %s", files[failed].path,
               targets[failed].is_folder_at_fault
                   ? "its folder is not writable, so it cannot be replaced safely"
                   : strerror(error));
  return !error;
}

bool file_replace(const char *path, const char *bytes, size_t length, Diagnostics *diagnostics) {
  return file_replace_together(&(FileContents){path, bytes, length}, 1, diagnostics);
}
