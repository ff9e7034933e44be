/* Any text, made fit for Graphviz's DOT language, so that it is drawn as it stands. */
#ifndef EQS_BASE_DOT_H
#define EQS_BASE_DOT_H

/* With its double quotes: a name, or a plain label. A line end breaks the label's line. */
const char *dot_quote(const char *text);
/* A piece of a label that stands between `<` and `>`, such as the contents of a table's cell. */
const char *dot_markup(const char *text);

#endif
