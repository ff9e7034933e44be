/* Paths, and reading. replace.c writes. */
#include "eqs/base/file.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdint.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

enum { CHUNK = 1 << 16 };

bool file_has_extension(const char *path, const char *extension) {
  const char *dot = strrchr(path, '.');
  return dot && strcasecmp(dot, extension) == 0;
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

static void report(Diagnostics *diagnostics, const char *path, int error) {
  const char *cause = error == EFBIG
                          ? mem_format("it is larger than the limit of %d MB", SOURCE_LARGEST >> 20)
                          : strerror(error);
  diag_error(diagnostics, NULL, (Span){0}, "cannot read %s: %s", path, cause);
}

const Source *file_decode(const char *name, const char *bytes, size_t length,
                          Diagnostics *diagnostics) {
  Encoding encoding = encoding_detect(bytes, length);
  const char *text = bytes + encoding.mark_length;
  size_t size = length - encoding.mark_length, unread = 0;
  if (encoding.wide) {
    Buf decoded = {0};
    unread = size - encoding_decode(&decoded, encoding, text, size);
    text = buf_text(&decoded);
    size = decoded.length;
  }
  if (size > SOURCE_LARGEST) {
    report(diagnostics, name, EFBIG);
    return NULL;
  }
  Source *source = NEW(Source);
  *source = *source_new(name, text, (int)size);
  source->saved = (Saved){encoding, bytes, length};
  if (!unread)
    return source;
  diag_error(diagnostics, source, (Span){source->length, source->length}, "%s starts as %s, but %s",
             name, encoding.wide,
             unread < ENCODING_LONGEST ? "ends within a character" : "is not that from here on");
  return NULL;
}

const Source *file_read_descriptor(int descriptor, const char *name, Diagnostics *diagnostics) {
  Buf text = {0};
  char chunk[CHUNK];
  for (ssize_t got; (got = read(descriptor, chunk, CHUNK)) != 0;) {
    if (got < 0 && errno == EINTR)
      continue;
    if (got < 0 || text.length + (size_t)got > SOURCE_LARGEST) {
      report(diagnostics, name, got < 0 ? errno : EFBIG);
      return NULL;
    }
    buf_bytes(&text, chunk, (size_t)got);
  }
  return file_decode(name, buf_text(&text), text.length, diagnostics);
}

const Source *file_read(const char *path, Diagnostics *diagnostics) {
  int descriptor = open(path, O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) {
    report(diagnostics, path, errno);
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
