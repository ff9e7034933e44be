/* Turns the rewritten sites into edits. Positions must not move where the program can show them
 * (see lower/anchors.c): above such a place, a site keeps its number of lines, however wide that
 * makes them. With line directives, no position moves at all. */
#include "frontends/ml/job.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { WIDTH = 80, DEEPEST_ALIGNMENT = 24, WIDEST = 2000 };

static int by_offset(const void *a, const void *b) {
  return *(const int *)a - *(const int *)b;
}

/* The first anchor at or after `offset`, or -1. */
static int next_anchor(MlJob *job, int offset) {
  if (!job->has_anchors) {
    ml_find_anchors(job->lowerer, job->input.file->items, &job->anchors);
    if (job->anchors.count)
      qsort(job->anchors.at, (size_t)job->anchors.count, sizeof(int), by_offset);
    job->has_anchors = true;
  }
  int low = 0;
  for (int high = job->anchors.count; low < high;) {
    int middle = low + (high - low) / 2;
    if (job->anchors.at[middle] < offset)
      low = middle + 1;
    else
      high = middle;
  }
  return low < job->anchors.count ? job->anchors.at[low] : -1;
}

static int line_of(const MlJob *job, int offset) {
  return source_position(job->input.file->source, offset).line;
}

static bool anchor_ends_line(MlJob *job, Span span) {
  int anchor = next_anchor(job, span.end);
  return anchor >= 0 && line_of(job, anchor) == line_of(job, span.end);
}

/* A directive cannot hold these. */
static bool uses_directives(const MlJob *job) {
  return job->input.options->line_directives && !strpbrk(job->input.file->source->path, "\"\n\r");
}

static Span part_span(const MlSite *site, int part) {
  MlExprList absorbed = site->request.absorbed;
  return part < absorbed.count ? ml_let_head(absorbed.at[part]) : site->request.expr->span;
}

static bool holds_directive(const MlJob *job, Span span) {
  VEC_EACH (i, job->input.file->directives)
    if (span_holds(span, job->input.file->directives.at[i].span))
      return true;
  return false;
}

MlReason ml_splice_obstacle(MlJob *job, const MlSite *site) {
  MlExprList absorbed = site->request.absorbed;
  for (int part = 0; part <= absorbed.count; part++) {
    Span span = part_span(site, part);
    if (memchr(job->input.file->source->text + span.start, 0, (size_t)(span.end - span.start)))
      return (MlReason){"no notation", "it holds a NUL byte"};
    if (holds_directive(job, span) ||
        !ml_text_reflows(&job->input, part < absorbed.count
                                          ? absorbed.at[part]->let.bindings.at[0]->value
                                          : site->request.expr))
      return (MlReason){"no notation", "it holds a line directive, or a line end within a string"};
    if (!uses_directives(job) && line_of(job, span.start) == line_of(job, span.end) &&
        anchor_ends_line(job, span))
      return (MlReason){"positions", "code later on this line may show its column; break the line "
                                     "before that code, or pass --line-directives"};
  }
  /* `__LOC_OF__ e` counts the bytes of `e`, over all its lines. */
  MlExprList around = ml_exprs_around(job, site->request.expr);
  VEC_EACH (i, around)
    if (around.at[i]->kind == ML_EXPR_APPLY &&
        next_anchor(job, around.at[i]->span.end) == around.at[i]->span.end)
      return (MlReason){"positions", "the code around it shows its own length"};
  return ml_surroundings_obstacle(job, site, around);
}

/* The comments within `span` that the new text does not hold already. */
static const Doc *comments_in(const MlJob *job, const MlSite *site, Span span) {
  const MlFile *file = job->input.file;
  const Doc *comments = NULL;
  for (int i = 0; !site->keeps_original && i < file->comments.count; i++) {
    Span comment = file->comments.at[i];
    bool is_lost = span_holds(span, comment);
    for (int j = 0; is_lost && j < site->raised.copied.count; j++)
      is_lost = !span_holds(site->raised.copied.at[j], comment);
    if (!is_lost)
      continue;
    /* Here it would be a documentation comment in the wrong place. */
    bool documents =
        file->source->text[comment.start + 2] == '*' && comment.end - comment.start > 4;
    comment.start += documents ? 2 : 0;
    comments = DOC(comments, documents ? doc_text("(* ") : NULL,
                   phrase_source(file->source, comment), doc_hard_line());
  }
  return comments;
}

static const Doc *keeping(const MlSite *site, int part) {
  Docs names = site->kept_names[part];
  if (!names.count || site->keeps_original)
    return NULL;
  const Doc *bindings = NULL; /* A tuple of the names would be allocated. */
  VEC_EACH (i, names)
    bindings = DOC(bindings, doc_text(i ? " and _ = " : "let _ = "), names.at[i]);
  return DOC(bindings, doc_text(" in"), doc_hard_line());
}

static Phrase site_phrase(const MlJob *job, const MlSite *site) {
  const Source *source = job->input.file->source;
  int last = site->request.absorbed.count;
  Phrase phrase = site->raised.phrase;
  if (site->keeps_original) {
    const Doc *original = NULL;
    for (int part = 0; part <= last; part++) {
      Span span = part_span(site, part);
      bool touches = part < last && !isspace((unsigned char)source->text[span.end - 1]);
      original = DOC(original, phrase_source(source, span), touches ? doc_text(" ") : NULL);
    }
    phrase =
        phrase_if(phrase_atom("false"), (Phrase){original, LEVEL_SEQUENCE, ENDING_BAR}, phrase);
  }
  const Doc *kept = keeping(site, last);
  phrase.doc = DOC(comments_in(job, site, site->request.expr->span), kept, phrase.doc);
  phrase.level = kept ? LEVEL_OPEN : phrase.level;
  return phrase;
}

/* A last line that has no end takes that of the line before. */
static const char *line_end_at(const Source *source, int offset) {
  Span line = source_line(source, offset);
  if (line.end == source->length && line.start)
    line = source_line(source, line.start - 1);
  return source->text[line.end] == '\r' ? "\r\n" : "\n";
}

static int count_lines(const char *text) {
  int lines = 0;
  for (; (text = strchr(text, '\n')); text++)
    lines++;
  return lines;
}

static const char *rendered(const Doc *doc, Layout layout) {
  Buf text = {0};
  doc_render(&text, doc, layout);
  return buf_text(&text);
}

/* The text in as many lines as `span` has, ending in its last column if that matters. */
static const char *in_same_lines(MlJob *job, Span span, const Doc *doc, Layout layout) {
  const Source *source = job->input.file->source;
  bool keeps_column = anchor_ends_line(job, span);
  int lines = line_of(job, span.end) - line_of(job, span.start);
  const char *text = rendered(doc, layout);
  while (count_lines(text) > lines - keeps_column && layout.width < WIDEST) {
    layout.width *= 2;
    text = rendered(doc, layout);
  }
  if (count_lines(text) > lines - keeps_column)
    text = rendered(doc, (Layout){.line_end = " "});
  Buf padded = {0};
  buf_string(&padded, text);
  for (int line = count_lines(text); line < lines; line++)
    buf_string(&padded, layout.line_end);
  if (count_lines(text) < lines && span.end < source_line(source, span.end).end)
    buf_repeat(&padded, ' ', source_position(source, span.end).column);
  return buf_text(&padded);
}

static const char *with_directive(const MlJob *job, Span span, const Doc *doc) {
  const Source *source = job->input.file->source;
  MlLocation end = ml_location(&job->input, span.end);
  const char *line_end = line_end_at(source, span.start);
  return mem_format("%s%s# %lld \"%s\"%s%*s", rendered(doc, (Layout){.line_end = " "}), line_end,
                    end.line, end.file ? end.file : source->path, line_end, end.column, "");
}

/* With `may_drop`, a tall text starts on a line of its own, in place of the blanks before it. */
static MlEdit edit_for(MlJob *job, Span span, const Doc *doc, bool may_drop) {
  const Source *source = job->input.file->source;
  if (uses_directives(job))
    return (MlEdit){span, with_directive(job, span, doc)};
  Span line = source_line(source, span.start);
  int margin = (int)strspn(source->text + line.start, " \t");
  int column = span.start - line.start;
  Layout layout = {WIDTH, column, column < WIDEST ? column : margin + 2,
                   line_end_at(source, span.start)};
  if (next_anchor(job, span.end) >= 0)
    return (MlEdit){span, in_same_lines(job, span, doc, layout)};
  const char *text = rendered(doc, layout);
  if (!may_drop || column <= margin || !count_lines(text))
    return (MlEdit){span, text};
  while (source->text[span.start - 1] == ' ')
    span.start--;
  layout.indent = margin + 2;
  return (MlEdit){span, rendered(DOC(doc_hard_line(), doc), layout)};
}

/* `f(g x)y` has tokens that touch the site. */
static const Doc *blank_before(const Source *source, Span span) {
  return span.start && !strchr(" \t\n([;", source->text[span.start - 1]) ? doc_text(" ") : NULL;
}

/* What stands for the head of an absorbed `let`. A body that is the site gets parentheses instead.
 */
static const Doc *head_doc(MlJob *job, const MlSite *site, int part) {
  const MlExpr *let = site->request.absorbed.at[part], *body = let->let.body;
  Span head = part_span(site, part);
  const Doc *kept = keeping(site, part);
  bool is_site = body == site->request.expr && let->span.end == body->outer.end;
  if (!kept && !is_site && ml_is_bracket(job, let))
    kept = doc_text("let () = () in ");
  return DOC(blank_before(job->input.file->source, head), comments_in(job, site, head), kept);
}

/* `!x`, `a.(i)` and `a ## b` may be arguments as they stand. */
static bool binds_tighter_than_call(const MlExpr *expr) {
  if (expr->kind != ML_EXPR_APPLY || expr->apply.form == ML_APPLY_PLAIN)
    return false;
  return expr->apply.form != ML_APPLY_INFIX || expr->apply.function->name->name[0] == '#';
}

static const Doc *site_doc(const MlJob *job, const MlSite *site) {
  Phrase phrase = site_phrase(job, site);
  if (site->stands_alone)
    return phrase.doc;
  return binds_tighter_than_call(site->request.expr) ? phrase_parenthesized(phrase)
                                                     : phrase_at(phrase, LEVEL_APPLY);
}

static void add_edits(MlJob *job, const MlSite *site, MlEdits *edits) {
  const Source *source = job->input.file->source;
  VEC_EACH (i, site->request.absorbed)
    VEC_PUSH(*edits, edit_for(job, part_span(site, i), head_doc(job, site, i), false));
  Span span = site->request.expr->span;
  const Doc *doc = DOC(blank_before(source, span), site_doc(job, site));
  if (span.end < source->length && !strchr(" \t\r\n)];,", source->text[span.end]))
    doc = DOC(doc, doc_text(" "));
  bool opens_line = (span.start && source->text[span.start - 1] == ' ') ||
                    span.start - source_line(source, span.start).start > DEEPEST_ALIGNMENT;
  VEC_PUSH(*edits, edit_for(job, span, doc, opens_line));
}

static int by_start(const void *a, const void *b) {
  return ((const MlEdit *)a)->span.start - ((const MlEdit *)b)->span.start;
}

MlEdits ml_splice(MlJob *job, Diagnostics *diagnostics) {
  const Source *source = job->input.file->source;
  MlEdits edits = {0};
  if (uses_directives(job))
    VEC_PUSH(edits,
             ((MlEdit){{0, 0}, mem_format("# 1 \"%s\"%s", source->path, line_end_at(source, 0))}));
  else if (job->input.options->line_directives)
    diag_warning(diagnostics, NULL, (Span){0},
                 "the output has no line directives: they cannot hold a file name with a double "
                 "quote or a line end");
  int first = edits.count;
  VEC_EACH (i, job->sites)
    if (!job->sites.at[i]->refusal.kind)
      add_edits(job, job->sites.at[i], &edits);
  if (edits.count > first)
    qsort(edits.at + first, (size_t)(edits.count - first), sizeof(MlEdit), by_start);
  /* Blanks that a site gave up may be those that end an absorbed `let`. */
  for (int i = 1; i < edits.count; i++)
    if (edits.at[i].span.start < edits.at[i - 1].span.end)
      edits.at[i].span.start = edits.at[i - 1].span.end;
  return edits;
}
