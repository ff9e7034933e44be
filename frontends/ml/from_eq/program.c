/* A program as OCaml: its types, then its functions, each after those that it calls. */
#include "eqs/base/knits.h"
#include "eqs/schedule/localize.h"
#include "eqs/schedule/spelling.h"
#include "frontends/ml/from_eq/writer.h"
#include "frontends/ml/translate.h"

enum { WIDTH = 80 };

/* An export needs a function of its own only to hide what is lazy. */
static bool needs_entry(const Function *entry) {
  bool has_lazy = function_gives_record(entry->entered);
  VEC_EACH (i, entry->entered->parameters)
    has_lazy |= entry->entered->parameters.at[i]->is_lazy;
  return has_lazy;
}

/* The exports choose first. */
static void name_functions(Writer *writer, const Code *code) {
  Map named = {0};
  VEC_EACH (i, code->exports) {
    Function *entry = code->exports.at[i];
    entry->name = writer_value_name(writer, entry->name);
    if (!needs_entry(entry) && map_add(&named, entry->entered))
      entry->entered->name = entry->name;
  }
  VEC_EACH (i, code->functions)
    if (!map_has(&named, code->functions.at[i]))
      code->functions.at[i]->name = writer_value_name(writer, code->functions.at[i]->name);
}

static Phrases name_slots(Writer *writer, Slots slots) {
  Phrases names = {0};
  VEC_EACH (i, slots) {
    Slot *slot = slots.at[i];
    slot->name = slot->is_used ? writer_local_name(writer, slot->name) : "_";
    VEC_PUSH(names, phrase_atom(slot->name));
  }
  return names;
}

static Phrase write_match(Writer *writer, const Function *function, const char *attributes) {
  const Slot *tree = function->parameters.at[0];
  Docs patterns = {0};
  Phrases bodies = {0};
  VEC_EACH (i, function->cases) {
    const Case *next = function->cases.at[i];
    writer->locals = spelling_scope();
    VEC_EACH (j, function->parameters)
      spelling_take(&writer->locals, function->parameters.at[j]->name);
    Phrases children = name_slots(writer, next->children);
    VEC_PUSH(patterns, write_constructor(writer, tree->type, next->constructor, children).doc);
    VEC_PUSH(bodies, write_region(writer, next->region));
  }
  if (patterns.count < write_case_count(tree->type)) {
    VEC_PUSH(patterns, doc_text("_"));
    VEC_PUSH(bodies, write_failure(mem_format("%s has no equation here", attributes)));
  }
  return phrase_match("match", phrase_atom(tree->name), patterns, bodies);
}

static const Doc *write_function(Writer *writer, const char *keyword, const Function *function) {
  const Case *first = function->cases.at[0];
  writer->locals = spelling_scope();
  if (first->constructor)
    function->parameters.at[0]->is_used = true;
  Phrases parameters = name_slots(writer, function->parameters);
  if (!parameters.count)
    VEC_PUSH(parameters, phrase_atom("()"));
  const Doc *head =
      DOC(doc_format("%s ", keyword), phrase_apply(phrase_atom(function->name), parameters).doc);
  const char *what = function_gives_record(function) ? function->name : function->results.at[0];
  return doc_group(phrase_definition(head, first->constructor
                                               ? write_match(writer, function, what)
                                               : write_region(writer, first->region)));
}

static Things callees(void *context, void *caller) {
  (void)context;
  const Function *function = caller;
  Things found = {0};
  VEC_EACH (i, function->cases) {
    Nodes nodes = function->cases.at[i]->nodes;
    VEC_EACH (j, nodes)
      if (nodes.at[j]->kind == NODE_CALL)
        VEC_PUSH(found, nodes.at[j]->function);
  }
  return found;
}

static Docs write_functions(Writer *writer, const Code *code) {
  Things roots = {0};
  VEC_EACH (i, code->exports) {
    Function *entry = code->exports.at[i];
    VEC_PUSH(roots, needs_entry(entry) ? entry : entry->entered);
  }
  Knits knits = knits_of(roots, callees, NULL);
  Docs items = {0};
  VEC_EACH (i, knits) {
    const char *keyword = knits.at[i].is_recursive ? "let rec" : "let";
    VEC_EACH (j, knits.at[i].members)
      VEC_PUSH(items, write_function(writer, j ? "and" : keyword, knits.at[i].members.at[j]));
  }
  return items;
}

bool ml_from_equations(Buf *out, const Program *program, Diagnostics *diagnostics) {
  const Depends *depends = depends_analyze(localize_program(program));
  if (depends->class != DEPENDS_NON_CIRCULAR) {
    depends_explain(depends, SEVERITY_ERROR, diagnostics);
    return false;
  }
  Code code = code_of(depends);
  Types types = code_find_types(&code);
  code_find_demand(&code);
  Writer writer = writer_new();
  name_functions(&writer, &code);
  write_types(&writer, &code, types);
  Docs functions = write_functions(&writer, &code);
  write_unboxers(&writer);
  VEC_APPEND(writer.items, functions);
  VEC_EACH (i, writer.items) {
    buf_string(out, i ? "\n" : "");
    doc_render(out, writer.items.at[i], (Layout){.width = WIDTH, .line_end = "\n"});
    buf_char(out, '\n');
  }
  return true;
}
