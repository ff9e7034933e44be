#include "eqs/schedule/listing.h"

#include "eqs/core/print.h"

enum { INDENT = 2 };

typedef struct {
  Buf *out;
  const Schedule *schedule;
} Listing;

static void print_actions(Listing *listing, Actions actions, int depth);

static void start_line(Listing *listing, int depth, const char *word) {
  buf_repeat(listing->out, ' ', depth * INDENT);
  buf_string(listing->out, word);
}

void visit_print_signature(Buf *out, const Visit *visit) {
  buf_char(out, '[');
  VEC_EACH (i, visit->inputs)
    buf_format(out, "%s ", visit->inputs.at[i]);
  buf_format(out, "-> %s]", visit->attribute);
}

static bool is_silent(const Branch *branch) {
  VEC_EACH (i, branch->choices)
    if (!is_silent(&branch->choices.at[i]->branches[true]) ||
        !is_silent(&branch->choices.at[i]->branches[false]))
      return false;
  return !branch->actions.count;
}

static void print_choices(Listing *listing, Choices choices, int depth) {
  VEC_EACH (i, choices)
    for (int truth = 1; truth >= 0; truth--) {
      const Branch *branch = &choices.at[i]->branches[truth];
      if (is_silent(branch))
        continue;
      start_line(listing, depth, truth ? "when " : "unless ");
      buf_format(listing->out, "%s:\n", term_text(choices.at[i]->term->operands.at[0]));
      print_actions(listing, branch->actions, depth + 1);
      print_choices(listing, branch->choices, depth + 1);
    }
}

/* The equation of a vertex if it has one, and otherwise its variable. */
static void print_line(Listing *listing, int depth, const char *word, const Vertex *vertex) {
  start_line(listing, depth, word);
  if (vertex->kind == VERTEX_EQUATION)
    print_equation(listing->out, vertex->equation);
  else
    print_variable(listing->out, vertex->variable);
  buf_char(listing->out, '\n');
}

static void print_compute(Listing *listing, const Action *action, int depth) {
  const Vertex *vertex = action->vertex;
  switch (vertex->kind) {
  case VERTEX_EQUATION:
    print_choices(listing, action->choices, depth);
    print_line(listing, depth, "eval ", vertex);
    break;
  case VERTEX_VISIT:
    start_line(listing, depth, "visit ");
    visit_print_signature(listing->out, schedule_visit(listing->schedule, vertex->variable->name));
    buf_format(listing->out, " (%s)\n", variable_text(vertex->owner->variable));
    break;
  case VERTEX_MISSING: print_line(listing, depth, "fail: no equation for ", vertex); break;
  case VERTEX_PART: print_line(listing, depth, "select ", vertex); break;
  case VERTEX_NODE: print_line(listing, depth, "make the node of ", vertex); break;
  case VERTEX_TREE:
  case VERTEX_INPUT:
  case VERTEX_REMOTE: break;
  }
}

static const char *vertex_text(const Vertex *vertex) {
  return mem_format("%s%s", vertex->kind == VERTEX_NODE ? "the node of " : "",
                    variable_text(vertex->variable));
}

static void print_actions(Listing *listing, Actions actions, int depth) {
  VEC_EACH (i, actions) {
    const Action *action = actions.at[i];
    switch (action->kind) {
    case ACTION_COMPUTE: print_compute(listing, action, depth); break;
    case ACTION_DELAY: print_line(listing, depth, "delay ", action->vertex); break;
    case ACTION_FORCE:
      start_line(listing, depth, mem_format("force %s\n", vertex_text(action->vertex)));
      break;
    case ACTION_RECALL:
      start_line(listing, depth, mem_format("keep %s:\n", vertex_text(action->vertex)));
      print_actions(listing, action->body, depth + 1);
      break;
    }
  }
}

static void print_plan(Listing *listing, const Plan *plan) {
  start_line(listing, 1, mem_format("%s ->\n", plan->production->graph->block->constructor));
  print_actions(listing, plan->actions, 2);
  VEC_EACH (i, plan->routines) {
    start_line(listing, 2, mem_format("to force %s:\n", vertex_text(plan->routines.at[i].vertex)));
    print_actions(listing, plan->routines.at[i].actions, 3);
  }
}

void schedule_print(Buf *out, const Schedule *schedule) {
  Listing listing = {out, schedule};
  VEC_EACH (i, schedule->pool) {
    const Visit *visit = schedule->pool.at[i];
    buf_string(out, i ? "\n" : "");
    visit_print_signature(out, visit);
    int lazy = 0;
    VEC_EACH (j, visit->inputs)
      if (!bits_has(visit->strict, j))
        buf_format(out, "%s %s", lazy++ ? "" : "  # by need:", visit->inputs.at[j]);
    buf_char(out, '\n');
    VEC_EACH (j, visit->plans)
      print_plan(&listing, visit->plans.at[j]);
  }
}
