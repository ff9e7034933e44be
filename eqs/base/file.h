/* Whole files in and out. Failures are reported as diagnostics. */
#ifndef EQS_BASE_FILE_H
#define EQS_BASE_FILE_H

#include "eqs/base/diag.h"

/* Such as ".eq", in either case. */
bool file_has_extension(const char *path, const char *extension);

/* The path of `name` in the folder of `path`; an absolute name stays as it is. */
const char *file_beside(const char *path, const char *name);
/* A text that is the same for all the paths of one file. */
const char *file_identity(const char *path);

/* The text that the bytes of a file stand for (see encoding.h). They must stay, and a NUL must
 * follow them. These three return NULL on failure. */
const Source *file_decode(const char *name, const char *bytes, size_t length,
                          Diagnostics *diagnostics);
const Source *file_read(const char *path, Diagnostics *diagnostics);
/* Reads an open descriptor to its end; `name` stands for it in messages. */
const Source *file_read_descriptor(int descriptor, const char *name, Diagnostics *diagnostics);

/* Visits each name in a folder, in no fixed order. False if the folder cannot be listed. */
bool file_list(const char *folder, void (*visit)(void *context, const char *name), void *context);

/* Gives the file these contents, or leaves it as it was, even if the process is interrupted. A
 * symbolic link is followed, and an existing file keeps its mode and owner. A device, a pipe or an
 * open descriptor cannot be replaced, so it is written directly. */
bool file_replace(const char *path, const char *bytes, size_t length, Diagnostics *diagnostics);

typedef struct {
  const char *path, *bytes;
  size_t length;
} FileContents;

/* The same for all of the files or for none. */
bool file_replace_together(const FileContents *files, int count, Diagnostics *diagnostics);

#endif
