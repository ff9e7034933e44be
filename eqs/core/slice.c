#include "eqs/core/slice.h"

typedef struct {
  const Block *block;
  const Equation *equation;
} Member;
typedef VEC(Member) Members;

struct Slicer {
  const Program *program;
  Map by_name;  /* The last step of a left side -> its Members. */
  Map by_local; /* The equation of a local -> the Members that give it inherited attributes. */
};

typedef struct {
  const Slicer *slicer;
  Slice slice;
  Members found;
} Search;

/* The equation of the local on which this one defines an inherited attribute, or NULL. */
static const Equation *host_of(Member member) {
  const Variable *site = member.equation->left->owner;
  return site->step == STEP_LOCAL ? block_equation(member.block, site) : NULL;
}

static void file_under(Map *index, const void *key, Member member) {
  Members *members = MAP_MAKE(index, key, Members);
  VEC_PUSH(*members, member);
}

static Members filed_under(const Map *index, const void *key) {
  const Members *members = map_get(index, key);
  return members ? *members : (Members){0};
}

Slicer *slicer_new(const Program *program) {
  Slicer *slicer = NEW(Slicer);
  slicer->program = program;
  VEC_EACH (i, program->blocks)
    VEC_EACH (j, program->blocks.at[i]->equations) {
      Member member = {program->blocks.at[i], program->blocks.at[i]->equations.at[j]};
      file_under(&slicer->by_name, member.equation->left->name, member);
      if (host_of(member))
        file_under(&slicer->by_local, host_of(member), member);
    }
  return slicer;
}

/* An inherited attribute of a local counts once both its name and that local do. */
static void include(Search *search, Member member) {
  const Equation *host = host_of(member);
  if (host && !(map_has(&search->slice.equations, host) &&
                map_has(&search->slice.names, member.equation->left->name)))
    return;
  if (map_add(&search->slice.equations, member.equation))
    VEC_PUSH(search->found, member);
}

static void include_all(Search *search, Members members) {
  VEC_EACH (i, members)
    include(search, members.at[i]);
}

static void include_name(Search *search, Name name) {
  if (map_add(&search->slice.names, name))
    include_all(search, filed_under(&search->slicer->by_name, name));
}

static void include_reads(Search *search, Member member) {
  Variables reads = {0};
  term_variables(member.equation->right, &reads);
  VEC_EACH (i, reads)
    for (const Variable *path = reads.at[i]; path->owner; path = path->owner) {
      search->slice.reads_handed |= path->step == STEP_ATTRIBUTE &&
                                    path->owner->step == STEP_LOCAL &&
                                    !program_is_synthesized(search->slicer->program, path->name);
      if (path->step == STEP_LOCAL && path->depth == 1)
        include(search, (Member){member.block, block_equation(member.block, path)});
      else if (path->step != STEP_CHILD)
        include_name(search, path->name);
    }
}

Slice slice_for(const Slicer *slicer, NameList asked) {
  Search search = {.slicer = slicer};
  VEC_EACH (i, asked)
    include_name(&search, asked.at[i]);
  VEC_EACH (i, search.found) {
    Member member = search.found.at[i];
    if (!search.slice.referral.equation)
      search.slice.referral = referral_in_equation(member.block, member.equation);
    include_reads(&search, member);
    include_all(&search, filed_under(&slicer->by_local, member.equation));
  }
  return search.slice;
}

Program *slice_program(const Program *program, const Map *equations, NameList exported) {
  Program *part = program_in(program->table, program->source);
  VEC_EACH (i, exported)
    program_add_export(part, exported.at[i], (Span){0});
  VEC_APPEND(part->declarations, program->declarations);
  MAP_EACH (entry, program->arities)
    map_put(&part->arities, entry->key, entry->value);
  VEC_EACH (i, program->blocks) {
    const Block *block = program->blocks.at[i];
    VEC_EACH (j, block->equations) {
      const Equation *equation = block->equations.at[j];
      if (map_has(equations, equation))
        program_add_like(part, program_add_block(part, block->constructor, block->span), equation,
                         equation->left, equation->right);
    }
  }
  return part;
}
