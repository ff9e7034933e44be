/* A single pass only adds equations and uses them. What it makes needless stays in the program
 * until a reduction, as in the paper, so all attributes are closed and flattened again. */
#include "transform/chosen.h"

#include "eqs/core/print.h"
#include "eqs/schedule/flatten.h"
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

static const Term *copy_ground(TermTable *table, const Term *term) {
  Terms operands = {0};
  VEC_EACH (i, term->operands)
    VEC_PUSH(operands, copy_ground(table, term->operands.at[i]));
  return term->kind == TERM_LITERAL ? term_literal(table, term->literal)
         : term->kind == TERM_BUILD ? term_build(table, term->constructor, operands)
                                    : term_prim(table, term->prim, operands);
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
        program_add_equation(result, target, left, copy_ground(result->table, equation->right),
                             (Span){0});
    }
  }
}

static const Program *transform_exports(const Program *program, unsigned passes, Audience audience,
                                        Diagnostics *diagnostics) {
  ClosedProgram *closed = close_program(program, diagnostics);
  if (!closed)
    return program;
  TransformOptions options = {.passes = passes};
  audience_attend(&audience, closed, &options);
  bool changed = transform_program(closed, &options);
  return changed || passes == PASS_REDUCE ? flatten_program(closed) : program;
}

/* What the passes on closed equations leave is composed jointly, and given to them again. */
static const Program *deforest(const Program *program, Audience audience,
                               Diagnostics *diagnostics) {
  int steps = JOINT_STEPS;
  program = transform_exports(program, PASS_ALL, audience, diagnostics);
  for (int round = 0; round < MOST_JOINED; round++) {
    const Program *joined = joint_compose(program, &steps);
    if (!joined)
      break;
    if (audience.step) {
      Buf text = {0};
      print_program(&text, joined);
      audience.step(audience.context, "joint composition", buf_text(&text));
    }
    program = transform_exports(joined, PASS_ALL, audience, diagnostics);
  }
  return program;
}

const Program *transform_chosen(const Program *program, const Choice *choice, Audience audience,
                                Diagnostics *diagnostics) {
  if (choice->pass == PASS_ALL)
    return deforest(program, audience, diagnostics);
  if (choice->pass == PASS_REDUCE)
    return transform_exports(program, choice->pass, audience, diagnostics);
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
  TransformOptions options = {choice->pass, .focus = aim.focus.attribute ? &aim.focus : NULL};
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
