/* A single pass only adds equations and uses them. What it makes needless stays in the program
 * until a reduction, as in the paper, so all attributes are closed and flattened again. */
#include "transform/chosen.h"

#include "eqs/core/print.h"
#include "eqs/schedule/closing/flatten.h"
#include "transform/focus.h"
#include "transform/joint.h"

enum { JOINT_STEPS = 5000000, MOST_JOINED = 20 };

static const char *obstacle_text(ObstacleKind kind) {
  switch (kind) {
  case OBSTACLE_SHAPE: return "the consumer does not follow the producer's recursion";
  case OBSTACLE_REVISITED: return "the consumer walks the term more than once, or keeps it";
  case OBSTACLE_SHARED: return "the term has other readers";
  case OBSTACLE_NOT_ONCE:
    return "the inherited attribute is not consumed exactly once on each path";
  case OBSTACLE_BUDGET: return "the budget of steps is used up";
  case OBSTACLE_NONE:
  case OBSTACLE_NO_GAIN:
  case OBSTACLE_TWO_VISITS:
  case OBSTACLE_EFFECTS:
  case OBSTACLE_STACK:
  case OBSTACLE_GROWTH: break;
  }
  return NULL;
}

static const char *why_unchanged(const Choice *choice, const Focus *focus, Obstacle obstacle) {
  const Attribute *pinned =
      focus->producer && focus->producer->pinned ? focus->producer : focus->attribute;
  if (pinned->pinned)
    return mem_format("`%s` shares work with another attribute, which would be repeated",
                      pinned->name);
  if (obstacle_text(obstacle.kind))
    return obstacle_text(obstacle.kind);
  if (choice->pass == PASS_IDENTITY)
    return mem_format("`%s` is not always `@` or one of its inherited attributes, or is not read",
                      focus->attribute->name);
  if (choice->pass == PASS_DOWNWARD)
    return mem_format("no visit that is given `%s` reads `%s` on it", focus->inherited,
                      focus->attribute->name);
  return mem_format("`%s` does not always need its tree", focus->attribute->name);
}

/* The attribute that the sample has become a read of, if it is new; or NULL. */
static Attribute *derived_for(const Aim *aim) {
  const Expr *read = aim->sample ? focus_sample(aim) : NULL;
  while (read && read->kind == EXPR_LET)
    read = read->let.body;
  return read && read->kind == EXPR_READ && read->attribute->derived ? read->attribute : NULL;
}

static bool has_variables(const Term *term) {
  Variables variables = {0};
  term_variables(term, &variables);
  return variables.count > 0;
}

/* Flattening writes only the locals that are read. Those on constant terms are put back. */
static void keep_constants(Program *result, const Program *original) {
  VEC_EACH (i, original->blocks) {
    const Block *block = original->blocks.at[i];
    VEC_EACH (j, block->equations) {
      const Equation *equation = block->equations.at[j];
      if (equation->left->step != STEP_LOCAL || has_variables(equation->right))
        continue;
      const Variable *left =
          variable_local(result->table, variable_self(result->table), equation->left->name);
      Block *target = program_add_block(result, block->constructor, (Span){0});
      if (!block_equation(target, left))
        program_add_equation(result, target, left,
                             term_map(result->table, equation->right, NULL, NULL), (Span){0});
    }
  }
}

/* One `transform_chosen`, as a series of stages from program to program. */
typedef struct Series {
  const Program *program;
  const Choice *choice;
  Audience audience;
  Quarantine quarantine;
  int joint_steps;
  /* Of the latest run of a stage. */
  const Program *(*stage)(struct Series *series);
  const Program *result;
  Diagnostics diagnostics;
} Series;

static const Program *transform_exports(Series *series) {
  unsigned passes = series->choice->pass;
  ClosedProgram *closed = close_program(series->program, &series->diagnostics);
  if (!closed)
    return series->program;
  TransformOptions options = {.passes = passes, .quarantine = &series->quarantine};
  Audience audience = series->audience;
  audience_attend(&audience, closed, &options);
  bool changed = transform_program(closed, &options);
  return changed || passes == PASS_REDUCE ? flatten_program(closed) : series->program;
}

static const Program *compose_jointly(Series *series) {
  const Program *joined = joint_compose(series->program, &series->quarantine, &series->joint_steps);
  if (joined && series->audience.step) {
    Buf text = {0};
    print_program(&text, joined);
    series->audience.step(series->audience.context, "joint composition", buf_text(&text));
  }
  return joined ? joined : series->program;
}

static const Program *apply_one_pass(Series *series) {
  const Program *program = series->program;
  const Choice *choice = series->choice;
  Audience audience = series->audience;
  Diagnostics *diagnostics = &series->diagnostics;
  ClosedIndex index = close_whole(program, diagnostics);
  ClosedProgram *closed = index.closed;
  if (!closed)
    return program;
  Aim aim = {0};
  if (choice->attribute.name && !focus_aim(program, &index, choice, &aim, diagnostics))
    return NULL;
  int exported = closed->roots.count;
  for (int i = exported; i < index.attributes.entries.count; i++)
    VEC_PUSH(closed->roots, index.attributes.entries.at[i].value);
  TransformOptions options = {choice->pass, .focus = aim.focus.attribute ? &aim.focus : NULL,
                              .quarantine = &series->quarantine};
  audience_attend(&audience, closed, &options);
  Verdict result = transform_with_sample(closed, aim.sample, &options);
  Attribute *unread = result.changed ? NULL : derived_for(&aim);
  if (unread) {
    VEC_PUSH(closed->roots, unread);
    Program *extended = flatten_program(closed);
    extended->exports.at[exported] = VEC_LAST(extended->exports);
    extended->exports.count = exported + 1;
    diag_note(diagnostics, choice->source, choice->attribute.span,
              "no equation can use the new attribute `%s`, so it is exported",
              VEC_LAST(extended->exports).attribute);
    return extended;
  }
  if (!result.changed && options.focus)
    diag_warning(diagnostics, choice->source, choice->attribute.span, "nothing changes: %s",
                 why_unchanged(choice, options.focus, result.obstacle));
  if (!result.changed && choice->pass != PASS_COMMON)
    return program;
  Program *transformed = flatten_program(closed);
  transformed->exports.count = exported;
  if (choice->pass == PASS_PARTIAL)
    keep_constants(transformed, program);
  return transformed;
}

static void run_stage(void *data) {
  Series *series = data;
  series->diagnostics = (Diagnostics){0};
  series->result = series->stage(series);
}

/* True if the stage has changed the program. */
static bool advance(Series *series, const Program *(*stage)(Series *), Diagnostics *diagnostics) {
  const Program *before = series->program;
  series->stage = stage;
  const char *fault = quarantine_run(&series->quarantine, run_stage, series);
  if (fault) {
    diag_warning(diagnostics, NULL, (Span){0}, "%s",
                 quarantine_warning("the program, in one stage,", fault));
    return false;
  }
  VEC_APPEND(*diagnostics, series->diagnostics);
  series->program = series->result;
  return series->program != before;
}

/* A site of a program that an earlier stage has made may have no place in the text. */
static void warn_of_site(const Program *program, SiteFault fault, Diagnostics *diagnostics) {
  SiteName site = fault.site;
  const Block *block =
      site.constructor ? program_block(program, program_name(program, site.constructor)) : NULL;
  const char *subject = mem_format("`%s` on `%s`", site.attribute ? site.attribute : "the sample",
                                   site.constructor ? site.constructor : "_");
  diag_warning(diagnostics, block ? program->source : NULL, block ? block->span : (Span){0}, "%s",
               quarantine_warning(subject, fault.what));
}

const Program *transform_chosen(const Program *program, const Choice *choice, Audience audience,
                                Diagnostics *diagnostics) {
  Series series = {program, choice, audience, .joint_steps = JOINT_STEPS};
  bool is_on_exports = choice->pass == PASS_ALL || choice->pass == PASS_REDUCE;
  advance(&series, is_on_exports ? transform_exports : apply_one_pass, diagnostics);
  /* What the passes on closed equations leave is composed jointly, and given to them again. */
  for (int round = 0; choice->pass == PASS_ALL && round < MOST_JOINED; round++) {
    if (!advance(&series, compose_jointly, diagnostics))
      break;
    advance(&series, transform_exports, diagnostics);
  }
  VEC_EACH (i, series.quarantine.faults)
    warn_of_site(program, series.quarantine.faults.at[i], diagnostics);
  return series.program;
}
