/* Compiles a match to a tree of `case`s, each on one constructor of one atom. The column that is
 * tested is the first that the first row needs, so nothing is looked at earlier than it must be. */
#include "eqs/base/fault.h"
#include "frontends/ml/lower/shape.h"

enum { FREE_LEAVES = 24, LEAVES_PER_CLAUSE = 6, LEAVES_FOR_VALUES = 2000 };

/* What a row has learnt so far, latest first: a variable, or a test that is still to be made. */
typedef struct Note {
  const MlValue *value;
  const Shape *test;
  const Expr *subject;
  const struct Note *earlier;
} Note;

typedef struct {
  Shapes shapes;
  const Note *notes;
  int clause;
} Row;
typedef VEC(Row) Rows;

typedef struct {
  const Expr *subject;
  bool whole; /* Only its ancestors were tested, so the rows still have all its patterns. */
} Column;
typedef VEC(Column) Columns;

typedef struct {
  Frame *frame;
  const Match *match;
  const Expr *subject;
  int leaves; /* How many more it may have. */
  bool has_tags, fails;
} Decider;

static const Expr *decide_rows(Decider *decider, Columns columns, Rows rows);

/* The paths that are left stand for code that may do anything, since their effects still count. */
static const Expr *give_up(Decider *decider, const char *kind, const char *detail) {
  decider->leaves = -1;
  lower_misread(decider->frame, kind, detail);
  return lower_unknown(decider->frame, detail);
}

static const Note *note(Note new_note) {
  Note *made = NEW(Note);
  *made = new_note;
  return made;
}

/* Adds `row` with `shape` in a column, as one row for each alternative, with its notes taken. */
static void add_row(Rows *rows, Row row, int column, const Shape *shape, const Expr *subject) {
  VEC_EACH (i, shape->binds)
    row.notes = note((Note){shape->binds.at[i], NULL, subject, row.notes});
  if (shape->kind == SHAPE_OR) {
    VEC_EACH (i, shape->children)
      add_row(rows, row, column, shape->children.at[i], subject);
    return;
  }
  if (shape->kind == SHAPE_TEST)
    row.notes = note((Note){NULL, shape, subject, row.notes});
  const Shape *left = shape->kind == SHAPE_CONSTRUCTOR ? shape : shape_any();
  if (left != row.shapes.at[column]) {
    Shapes shapes = {0};
    VEC_EACH (i, row.shapes)
      VEC_PUSH(shapes, i == column ? left : row.shapes.at[i]);
    row.shapes = shapes;
  }
  VEC_PUSH(*rows, row);
}

/* Brings the columns from `first` to `end` to where each shape is a constructor or a wildcard. */
static Rows normalize(Decider *decider, Columns columns, Rows rows, int first, int end) {
  enum { MOST_ROWS = 2000, MOST_COLUMNS = 2000 };
  for (int column = first; column < end; column++) {
    Rows next = {0};
    VEC_EACH (i, rows) {
      INVARIANT(columns.at && rows.at[i].shapes.at);
      add_row(&next, rows.at[i], column, rows.at[i].shapes.at[column], columns.at[column].subject);
    }
    if (next.count > MOST_ROWS || columns.count > MOST_COLUMNS) {
      decider->leaves = -1;
      return (Rows){0};
    }
    rows = next;
  }
  return rows;
}

/* The decision once `column` is known to have these children; with a NULL constructor, once it is
 * known to have none of those that the rows name. */
static const Expr *decide_under(Decider *decider, Columns columns, Rows rows, int column,
                                const Constructor *constructor, Exprs children) {
  bool is_product = constructor && constructor->siblings == 1;
  Columns inner = {0};
  VEC_EACH (i, columns)
    if (i != column)
      VEC_PUSH(inner, ((Column){columns.at[i].subject, columns.at[i].whole && is_product}));
    else
      VEC_EACH (j, children)
        VEC_PUSH(inner, ((Column){children.at[j], columns.at[i].whole}));
  Rows kept = {0};
  VEC_EACH (i, rows) {
    Row row = rows.at[i];
    const Shape *head = row.shapes.at[column];
    if (head->kind == SHAPE_CONSTRUCTOR && !data_same_constructor(head->constructor, constructor))
      continue;
    if (head->rebuilt)
      row.notes =
          note((Note){head->rebuilt, NULL, expr_cell(constructor, children, CELL_FREE), row.notes});
    if (head->inline_record) {
      INVARIANT(head->constructor);
      const MlData *data = head->constructor->origin;
      const Constructor *record = data_record(decider->frame->lowerer, data->fields.at[0]);
      row.notes = note(
          (Note){head->inline_record, NULL, expr_cell(record, children, CELL_FREE), row.notes});
    }
    Shapes shapes = {0};
    VEC_EACH (j, row.shapes)
      if (j != column)
        VEC_PUSH(shapes, row.shapes.at[j]);
      else
        VEC_EACH (k, children)
          VEC_PUSH(shapes, head->kind == SHAPE_ANY ? shape_any() : head->children.at[k]);
    row.shapes = shapes;
    VEC_PUSH(kept, row);
  }
  return decide_rows(decider, inner,
                     normalize(decider, inner, kept, column, column + children.count));
}

/* A record with a mutable field is no constructor: the fields that some row looks at are read. */
static const Expr *decide_fields(Decider *decider, Columns columns, Rows rows, int column,
                                 const Constructor *record) {
  const MlData *data = record->origin;
  Lets lets = {0};
  Exprs children = {0};
  VEC_EACH (i, data->fields) {
    bool wanted = false;
    VEC_EACH (j, rows) {
      const Shape *head = rows.at[j].shapes.at[column];
      wanted |= head->kind == SHAPE_CONSTRUCTOR && head->children.at[i] != shape_any();
    }
    const MlFieldInfo *field = data->fields.at[i];
    VEC_PUSH(children, !wanted ? expr_undefined()
                               : lets_bind(&lets, field->name,
                                           data_read_field(decider->frame, field,
                                                           columns.at[column].subject)));
  }
  return lets_then(lets, decide_under(decider, columns, rows, column, record, children));
}

static Arm decide_arm(Decider *decider, Columns columns, Rows rows, int column,
                      const Constructor *constructor) {
  Arm arm = {.constructor = constructor};
  for (int i = 0; constructor && i < constructor->arity; i++)
    VEC_PUSH(arm.children, data_child(decider->frame->lowerer, constructor, i));
  arm.body =
      decide_under(decider, columns, rows, column, constructor, exprs_of_locals(arm.children));
  return arm;
}

static bool is_of_one_type(const Expr *subject, Rows rows, int column) {
  const Constructor *first = rows.at[0].shapes.at[column]->constructor;
  VEC_EACH (i, rows) {
    const Shape *head = rows.at[i].shapes.at[column];
    if (head->kind == SHAPE_CONSTRUCTOR && !data_same_type(first, head->constructor))
      return false;
  }
  return expr_is_atom(subject) || subject->build.constructor == first;
}

static const Expr *decide_column(Decider *decider, Columns columns, Rows rows, int column) {
  const Expr *subject = columns.at[column].subject;
  const Constructor *first = rows.at[0].shapes.at[column]->constructor;
  const MlData *data = first->origin;
  if (!is_of_one_type(subject, rows, column))
    return give_up(decider, "needs types", "it matches one value with patterns of different types");
  if (!expr_is_atom(subject))
    return decide_under(decider, columns, rows, column, first, subject->operands);
  if (data && data->kind == ML_DATA_RECORD && data_is_mutable(data->fields.at[0]))
    return decide_fields(decider, columns, rows, column, first);
  if (first->literal)
    atom_has_sort(subject, expr_sort(expr_literal(*first->literal)));
  else if (!data || data->kind == ML_DATA_LITERAL)
    atom_has_sort(subject, data ? SORT_CHAR : SORT_BOOL);
  Arms arms = {0};
  Constructors named = {0};
  bool has_wildcard = false;
  VEC_EACH (i, rows) {
    const Shape *head = rows.at[i].shapes.at[column];
    has_wildcard |= head->kind == SHAPE_ANY;
    if (head->kind == SHAPE_CONSTRUCTOR && !data_is_among(named, head->constructor)) {
      VEC_PUSH(named, head->constructor);
      VEC_PUSH(arms, decide_arm(decider, columns, rows, column, head->constructor));
    }
  }
  bool is_tag = data && data->kind == ML_DATA_TAG;
  decider->has_tags |= is_tag;
  if (is_tag ? has_wildcard || !columns.at[column].whole ||
                   census_has_more_tags(decider->frame->lowerer, named)
             : arms.count != first->siblings)
    VEC_PUSH(arms, decide_arm(decider, columns, rows, column, NULL));
  return expr_case(subject, arms);
}

static const Expr *lower_test(Frame *frame, const Note *test) {
  const ClosedProgram *program = frame->lowerer->program;
  const Expr *low = lower_constant(frame->lowerer, test->test->low);
  if (test->test->low == test->test->high)
    return expr_prim(program->operations[PRIM_EQUAL], EXPRS(test->subject, low));
  Lets lets = {0};
  const Expr *high = lower_constant(frame->lowerer, test->test->high);
  const Expr *above = lets_bind(
      &lets, NULL, expr_prim(program->operations[PRIM_GREATER_EQUAL], EXPRS(test->subject, low)));
  const Expr *below = expr_prim(program->operations[PRIM_LESS_EQUAL], EXPRS(test->subject, high));
  return lets_then(lets,
                   expr_if(program, above, below, expr_build(program->truth[false], (Exprs){0})));
}

/* The first row has only wildcards left. A failed test gives up that row; a failed guard gives up
 * its whole clause, as OCaml does not try the other sides of an or-pattern. */
static const Expr *decide_first(Decider *decider, Columns columns, Rows rows, const Note *notes) {
  Frame *frame = decider->frame;
  const Row *row = &rows.at[0];
  const MlExpr *guard = decider->match->clauses.at[row->clause].guard;
  Lets lets = {0};
  while (notes && !notes->test)
    notes = notes->earlier;
  const Expr *test = notes ? lets_bind(&lets, NULL, lower_test(frame, notes)) : NULL;
  const Expr *chosen = notes ? decide_first(decider, columns, rows, notes->earlier) : NULL;
  if (!notes) {
    decider->leaves--;
    for (const Note *bound = row->notes; bound; bound = bound->earlier)
      if (bound->subject == decider->subject && decider->match->clauses.count > 1 && bound->value &&
          expr_is_atom(bound->subject))
        map_put(&frame->atoms, bound->value, bound->subject); /* The name fits this clause only. */
      else if (bound->value)
        lower_bind(frame, &lets, bound->value, bound->subject);
    test = guard ? lower_atom(frame, &lets, guard) : NULL;
    chosen = decider->match->body(frame, decider->match->context, row->clause);
    /* In an ill-formed or-pattern, the next side may not bind them. */
    for (const Note *bound = row->notes; bound; bound = bound->earlier)
      if (bound->value)
        map_put(&frame->atoms, bound->value, NULL);
  }
  if (!test)
    return lets_then(lets, chosen);
  Rows others = {0};
  for (int i = 1; i < rows.count; i++)
    if (notes || rows.at[i].clause != row->clause)
      VEC_PUSH(others, rows.at[i]);
  return lets_then(
      lets, expr_if(frame->lowerer->program, test, chosen, decide_rows(decider, columns, others)));
}

static const Expr *decide_rows(Decider *decider, Columns columns, Rows rows) {
  if (decider->leaves < 0)
    return give_up(decider, "too large", "a match has too many paths");
  if (!rows.count) {
    decider->fails = true;
    decider->leaves--;
    return lower_failure(decider->frame, "Match_failure", decider->match->offset);
  }
  VEC_EACH (i, columns)
    if (rows.at[0].shapes.at[i]->kind == SHAPE_CONSTRUCTOR)
      return decide_column(decider, columns, rows, i);
  return decide_first(decider, columns, rows, rows.at[0].notes);
}

const Expr *decide(Frame *frame, const Expr *subject, const Match *match) {
  Decider decider = {frame, match, subject,
                     .leaves = FREE_LEAVES + LEAVES_PER_CLAUSE * match->clauses.count};
  if (frame->lowerer->for_values)
    decider.leaves += LEAVES_FOR_VALUES;
  Columns columns = {0};
  VEC_PUSH(columns, ((Column){subject, true}));
  Rows rows = {0};
  bool guarded = false;
  bool reads_state = false;
  VEC_EACH (i, match->clauses) {
    Row row = {.clause = i};
    VEC_PUSH(row.shapes, match->clauses.at[i].shape);
    VEC_PUSH(rows, row);
    guarded |= match->clauses.at[i].guard != NULL;
    reads_state |= match->clauses.at[i].shape->is_mutable;
  }
  const Expr *tree = decide_rows(&decider, columns, normalize(&decider, columns, rows, 0, 1));
  if (decider.fails && decider.has_tags)
    lower_flaw(frame, "needs types", "a match on polymorphic variants may be partial");
  else if (guarded && reads_state)
    lower_flaw(frame, "order unknown", "a guard may change a field that its match reads");
  return tree;
}

bool cases_are_known(Lowerer *lowerer, MlCases cases) {
  VEC_EACH (i, cases)
    if (shape_of(lowerer, cases.at[i].pattern)->is_unknown ||
        cases.at[i].body->kind == ML_EXPR_UNREACHABLE)
      return false;
  return true;
}

static const Expr *case_body(Frame *frame, const void *cases, int clause) {
  return lower_whole(frame, ((const MlCase *)cases)[clause].body);
}

const Expr *decide_cases(Frame *frame, const Expr *subject, MlCases cases, int offset) {
  Match match = {.body = case_body, .context = cases.at, .offset = offset};
  VEC_EACH (i, cases)
    VEC_PUSH(match.clauses,
             ((Clause){shape_of(frame->lowerer, cases.at[i].pattern), cases.at[i].guard}));
  return decide(frame, subject, &match);
}
