#include "frontends/eq/elaborate/inherit.h"

#include "eqs/core/print.h"

typedef struct {
  const Lineage *lineage;
  Program *merged;
  bool failed;
} Merger;

/* `rivals` have no home that extends another's. Drops those that `equation` overrides. */
static void enter(const Lineage *lineage, Equations *rivals, const Equation *equation) {
  int kept = 0;
  VEC_EACH (i, *rivals)
    if (!lineage_overrides(lineage, equation, rivals->at[i]))
      rivals->at[kept++] = rivals->at[i];
  rivals->count = kept;
  VEC_PUSH(*rivals, equation);
}

static void report_clash(Merger *merger, const Block *block, const Equation *first,
                         const Equation *second) {
  const Lineage *lineage = merger->lineage;
  merger->failed = true;
  diag_error(lineage->diagnostics, lineage->source, second->span,
             "%s and %s both define `%s` of `%s`; override it in a file that extends both",
             lineage_path(lineage, first), lineage_path(lineage, second),
             variable_text(first->left), block->constructor);
  diag_note(lineage->diagnostics, lineage->source, first->span, "the other equation is here");
}

static bool same_parameters(const Equation *a, const Equation *b) {
  bool is_same = a->parameters.count == b->parameters.count;
  for (int i = 0; is_same && i < a->parameters.count; i++)
    is_same = a->parameters.at[i] == b->parameters.at[i];
  return is_same;
}

/* Two equations of one file both stay, for `check_program` to report. */
static void add_winner(Merger *merger, Block *block, Equations rivals) {
  const Map *homes = &merger->lineage->homes;
  const Equation *first = rivals.at[0];
  VEC_EACH (i, rivals) {
    const Equation *rival = rivals.at[i];
    if (!i || (!rival->is_condition && map_get(homes, rival) == map_get(homes, rivals.at[i - 1])))
      program_add_like(merger->merged, block, rival, rival->left, rival->right);
    else if (rival->right != first->right || !same_parameters(rival, first))
      report_clash(merger, block, first, rival);
  }
}

static void merge_block(Merger *merger, Block *block, Programs woven) {
  Map contests = {0}; /* Variable, or the test of a condition -> Equations. */
  VEC_EACH (i, woven) {
    const Block *part = program_block(woven.at[i], block->constructor);
    for (int j = 0; part && j < part->equations.count; j++) {
      const Equation *equation = part->equations.at[j];
      const void *key = equation->is_condition ? (const void *)equation->right : equation->left;
      enter(merger->lineage, MAP_MAKE(&contests, key, Equations), equation);
    }
  }
  MAP_EACH (entry, contests)
    add_winner(merger, block, *(Equations *)entry->value);
}

static void merge_declarations(Program *merged, const Program *part, Map *seen,
                               Declarations *defaults) {
  VEC_EACH (i, part->declarations) {
    const Declaration *declaration = part->declarations.at[i];
    Keyword keyword = declaration->keyword;
    Buf text = {0};
    buf_format(&text, "%s ", declaration->constructor ? declaration->constructor : "");
    print_declaration(&text, declaration);
    if (keyword == KEYWORD_COPY || keyword == KEYWORD_COLLECT || keyword == KEYWORD_CHAIN)
      VEC_PUSH(*defaults, declaration);
    else if (map_add(seen, buf_text(&text)))
      VEC_PUSH(merged->declarations, declaration);
  }
}

Program *inherit_merge(const Lineage *lineage, Programs woven, Declarations *defaults) {
  Program *merged = program_in(lineage->table, lineage->source);
  Merger merger = {lineage, .merged = merged};
  Map seen = {.keys = &MAP_STRING_KEYS};
  VEC_EACH (i, woven) {
    const Program *part = woven.at[i];
    if (part->unread)
      merged->unread = mem_format("%s%s", merged->unread ? merged->unread : "", part->unread);
    VEC_EACH (j, part->exports)
      program_add_export(merged, part->exports.at[j].attribute, part->exports.at[j].span);
    VEC_EACH (j, part->blocks)
      program_add_block(merged, part->blocks.at[j]->constructor, part->blocks.at[j]->span);
    merge_declarations(merged, part, &seen, defaults);
  }
  VEC_EACH (i, merged->blocks)
    merge_block(&merger, merged->blocks.at[i], woven);
  return merger.failed ? NULL : merged;
}
