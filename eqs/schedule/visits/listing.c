#include "eqs/schedule/visits/listing.h"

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

bool branch_is_silent(const Branch *branch) {
  VEC_EACH (i, branch->choices)
    if (!branch_is_silent(&branch->choices.at[i]->branches[true]) ||
        !branch_is_silent(&branch->choices.at[i]->branches[false]))
      return false;
  return !branch->actions.count;
}

static void print_choices(Listing *listing, Choices choices, int depth) {
  VEC_EACH (i, choices)
    for (int truth = 1; truth >= 0; truth--) {
      const Branch *branch = &choices.at[i]->branches[truth];
      if (branch_is_silent(branch))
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
  start_line(listing, 1, mem_format("%s ->\n", plan_constructor(plan)));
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

/* Each name after a space. */
static const char *spaced(NameList names) {
  Buf text = {0};
  VEC_EACH (i, names)
    buf_format(&text, " %s", names.at[i]);
  return buf_text(&text);
}

static const char *all_spaced(const Depends *depends, Bits attributes) {
  return mem_format("%s%s", spaced(depends_names(depends, attributes, false)),
                    spaced(depends_names(depends, attributes, true)));
}

const char *signature_text(const Depends *depends, Bits attributes) {
  const char *inside = mem_format("%s ->%s", spaced(depends_names(depends, attributes, false)),
                                  spaced(depends_names(depends, attributes, true)));
  return mem_format("[%s]", inside + 1);
}

const char *state_text(const Depends *depends, const State *state) {
  const char *inside = all_spaced(depends, state->exchanged);
  return mem_format("{%s}", inside + (*inside == ' '));
}

static void print_state(Buf *out, const Depends *depends, const State *state) {
  buf_format(out, "state %d: %s\n", state->index, state_text(depends, state));
  VEC_EACH (i, depends->graphs) {
    if (bits_next(state->kept[i], 0) < 0)
      continue;
    buf_format(out, "  %s keeps", depends->graphs.at[i]->block->constructor);
    BITS_EACH(j, state->kept[i]) {
      buf_char(out, ' ');
      print_variable(out, depends->graphs.at[i]->vertices.at[j]->variable);
    }
    buf_char(out, '\n');
  }
}

static void print_move(Buf *out, Move move, const char *const *signatures) {
  buf_repeat(out, ' ', 2 * INDENT);
  if (move.transition) {
    buf_format(out, "visit %d %s (%s)", move.transition->index, signatures[move.transition->index],
               variable_text(move.vertex->variable));
  } else if (vertex_is_barrier(move.vertex)) {
    buf_format(out, "barrier %s", variable_text(move.vertex->variable));
  } else if (move.vertex->kind == VERTEX_EQUATION) {
    buf_string(out, "eval ");
    print_equation(out, move.vertex->equation);
  } else {
    buf_string(out, move.vertex->kind == VERTEX_PART ? "select " : "fail: no equation for ");
    print_variable(out, move.vertex->variable);
  }
  buf_string(out, move.if_needed ? "  # if needed\n" : "\n");
}

void visit_graph_print(Buf *out, const VisitGraph *graph) {
  const Depends *depends = graph->depends;
  buf_format(out, "%s, %s%s\n\n", mem_counted(graph->states.count, "state", "states"),
             mem_counted(graph->transitions.count, "visit", "visits"),
             graph->is_exact ? "" : ", by orders");
  VEC_EACH (i, graph->states)
    print_state(out, depends, graph->states.at[i]);
  const char **signatures = NEW_ARRAY(const char *, graph->transitions.count);
  VEC_EACH (i, graph->transitions)
    signatures[i] = signature_text(depends, graph->transitions.at[i]->exchanged);
  VEC_EACH (i, graph->transitions) {
    const Transition *transition = graph->transitions.at[i];
    buf_format(out, "\nvisit %d %s, from state %d to %d%s\n", i, signatures[i],
               transition->from->index, transition->to->index,
               VEC_FIND(graph->asked, transition) >= 0 ? "  # asked" : "");
    VEC_EACH (j, transition->itineraries) {
      const Itinerary *itinerary = transition->itineraries.at[j];
      buf_format(out, "  %s ->\n", depends->graphs.at[itinerary->graph]->block->constructor);
      VEC_EACH (k, itinerary->moves)
        print_move(out, itinerary->moves.at[k], signatures);
    }
  }
}

static void print_group(Buf *out, const char *title, const Depends *depends, Bits attributes) {
  const char *names = all_spaced(depends, attributes);
  buf_format(out, "%s:%s\n", title, *names ? names : " (none)");
}

void passes_print(Buf *out, const TreePasses *passes) {
  buf_format(out, "%s%s\n", mem_counted(passes->passes.count, "pass", "passes"),
             passes->is_fewest ? "" : ", perhaps not the fewest");
  Bits passing = {0};
  VEC_EACH (i, passes->passes) {
    TreePass pass = passes->passes.at[i];
    buf_format(out, "pass %d, %s: %s\n", i + 1, direction_name(pass.direction),
               signature_text(passes->depends, pass.attributes));
    bits_unite(&passing, pass.attributes);
  }
  bits_subtract(&passing, passes->stored);
  bits_subtract(&passing, depends_barriers(passes->depends));
  print_group(out, "within one pass", passes->depends, passing);
  print_group(out, "stored in the tree", passes->depends, passes->stored);
}
