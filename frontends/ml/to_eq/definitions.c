/* The top-level definitions of an OCaml file as one program:
 *
 *   let rec sum l = match l with        sum  ->  @.r = @.1.sum
 *     | [] -> 0                         nil  ->  @.sum = 0
 *     | x :: r -> x + sum r             cons ->  @.sum = (+ @.1 @.2.sum)
 *
 * Everything that they reach is converted; those that reach an obstacle are skipped; and what the
 * others reach gives the arms of the attributes `r` and `call`. */
#include "eqs/core/check.h"
#include "eqs/schedule/closing/flatten.h"
#include "eqs/schedule/closing/signature.h"
#include "eqs/schedule/spelling.h"
#include "frontends/ml/to_eq/convert.h"
#include "frontends/ml/translate.h"

typedef struct {
  const MlValue *value;
  Routine *routine; /* NULL if it is bound by a pattern. */
} Definition;
typedef VEC(Definition) Definitions;

static Attribute *new_attribute(const char *name, const char *inherited) {
  Locals parameters = {0};
  VEC_PUSH(parameters, local_new("tree"));
  if (inherited)
    VEC_PUSH(parameters, local_new(inherited));
  return attribute_new(name, parameters);
}

static void reserve(Converter *converter, const char *name, int arity) {
  Constructor *constructor = NEW(Constructor);
  *constructor = (Constructor){spelling_take(&converter->constructor_names, name), .arity = arity};
  map_put(&converter->constructors, mem_format("%s/%d", name, arity), constructor);
}

static Converter converter_new(const MlInput *input) {
  Converter converter = {.lowerer = ml_lowerer_for_values(input),
                         .input = input,
                         .program = NEW(ClosedProgram),
                         .result = new_attribute("r", NULL),
                         .call = new_attribute("call", "arg"),
                         .constructors.keys = &MAP_STRING_KEYS,
                         .constructor_names = spelling_scope(),
                         .stand_ins.keys = &MAP_STRING_KEYS};
  *converter.program = *ml_lowerer_program(converter.lowerer);
  converter.program->strict = false;
  VEC_PUSH(converter.program->roots, converter.result);
  for (int prim = 0; prim <= PRIM_OR; prim++)
    spelling_take(&converter.constructor_names, prim_spelling((Prim)prim));
  spelling_take(&converter.constructor_names, "true");
  spelling_take(&converter.constructor_names, "false");
  reserve(&converter, "cons", 2);
  reserve(&converter, "nil", 0);
  reserve(&converter, "unit", 0);
  MlValues stand_ins = ml_model_values(input->resolution, input->models.count - 1);
  VEC_EACH (i, stand_ins)
    map_put(&converter.stand_ins, stand_ins.at[i]->name, stand_ins.at[i]);
  return converter;
}

/* Those that no later one shadows. They get their constructors before anything else does. */
static Definitions find_definitions(Converter *converter) {
  MlValues values = ml_top_level_values(converter->input->resolution);
  Map latest = {0};
  VEC_EACH (i, values)
    map_put(&latest, values.at[i]->name, values.at[i]);
  Definitions definitions = {0};
  VEC_EACH (i, values) {
    const MlValue *value = values.at[i];
    if (map_get(&latest, value->name) != value)
      continue;
    const MlFunction *function = ml_lower_value(converter->lowerer, value);
    VEC_PUSH(definitions,
             ((Definition){value, function ? routine_of(converter, function, NULL) : NULL}));
  }
  for (int renamed = false; renamed <= true; renamed++)
    VEC_EACH (i, definitions) {
      Definition next = definitions.at[i];
      if (next.routine && (renamed || (name_is(next.routine->name, next.value->name) &&
                                       !map_has(&converter->constructor_names, next.value->name))))
        routine_call(converter, next.routine);
    }
  return definitions;
}

/* Gives each routine the obstacle of one that it mentions, unless it has its own. */
static void spread_obstacles(const Converter *converter) {
  typedef VEC(Routine *) Routines;
  Map users = {0};
  Routines blocked = {0};
  MAP_EACH (entry, converter->routines) {
    Routine *routine = entry->value;
    map_put(&users, routine, NEW(Routines));
    if (routine->obstacle)
      VEC_PUSH(blocked, routine);
  }
  MAP_EACH (entry, converter->routines) {
    Routine *routine = entry->value;
    VEC_EACH (i, routine->mentions)
      VEC_PUSH(*(Routines *)map_get(&users, routine->mentions.at[i].routine), routine);
  }
  VEC_EACH (i, blocked) {
    const Routine *cause = blocked.at[i];
    const MlValue *value = cause->function->value;
    const Routines *affected = map_get(&users, cause);
    VEC_EACH (j, *affected) {
      Routine *user = affected->at[j];
      if (user->obstacle)
        continue;
      user->obstacle =
          value && value->path ? mem_format("`%s` has no equations", value->path) : cause->obstacle;
      VEC_PUSH(blocked, user);
    }
  }
}

/* ---- The arms of `r` and `call` ---- */

typedef struct {
  Converter *converter;
  Arms results, calls;
  Map reached; /* Routines, in order. */
  Map defined; /* The constructors that have their arm. */
} Assembly;

static void define_result(Assembly *assembly, Routine *routine) {
  Converter *converter = assembly->converter;
  const Constructor *call = routine_call(converter, routine);
  Locals parameters = routine->function->attribute->parameters;
  if (!map_add(&assembly->defined, call))
    return;
  const Expr *body = routine->attribute
                         ? routine_read(converter, routine, exprs_of_locals(parameters))
                         : routine->body;
  VEC_PUSH(assembly->results, ((Arm){call, parameters, body}));
  map_put(&converter->spans, call, &routine->span);
}

/* `call` adds its argument to the function value, and the last one runs the function. */
static void define_calls(Assembly *assembly, Routine *routine, int given) {
  Converter *converter = assembly->converter;
  Locals parameters = routine->function->attribute->parameters;
  const Constructor *closure = routine_closure(converter, routine, given);
  if (!map_add(&assembly->defined, closure))
    return;
  Arm arm = {closure, .children = {parameters.at, given, given}};
  const Expr *argument = expr_local(converter->call->parameters.at[1]);
  Exprs arguments = exprs_of_locals(arm.children);
  VEC_PUSH(arguments, argument);
  bool is_last = arguments.count == parameters.count;
  if (!is_last) {
    arm.body = expr_build(routine_closure(converter, routine, given + 1), arguments);
  } else if (!routine->attribute && routine->function->attribute->anonymous) {
    arm.body = expr_let(parameters.at[given], argument, routine->body);
  } else {
    arm.body = routine_read(converter, routine, arguments);
    if (!routine->attribute)
      define_result(assembly, routine);
  }
  VEC_PUSH(assembly->calls, arm);
  map_put(&converter->spans, closure, &routine->span);
  if (!is_last)
    define_calls(assembly, routine, given + 1);
}

static void define_reached(Assembly *assembly) {
  VEC_EACH (i, assembly->reached.entries) {
    const Routine *user = assembly->reached.entries.at[i].key;
    VEC_EACH (j, user->mentions) {
      Mention mention = user->mentions.at[j];
      map_add(&assembly->reached, mention.routine);
      if (mention.given >= 0)
        define_calls(assembly, mention.routine, mention.given);
      else if (!mention.routine->attribute)
        define_result(assembly, mention.routine);
    }
  }
  Attribute *result = assembly->converter->result, *call = assembly->converter->call;
  result->body = expr_case(expr_local(result->parameters.at[0]), assembly->results);
  call->body = expr_case(expr_local(call->parameters.at[0]), assembly->calls);
}

/* ---- The flat program ---- */

/* By the name of each synthesized attribute, the Span of its routine. */
static Map attribute_spans(const Converter *converter) {
  Signatures *signatures = signatures_new(converter->program);
  Map spans = {.keys = &MAP_STRING_KEYS};
  MAP_EACH (entry, signatures->by_attribute)
    map_put(&spans, ((const Signature *)entry->value)->name,
            map_get(&converter->spans, entry->key));
  return spans;
}

/* The same equations, each at the OCaml that it came from; those of a result follow it. Where they
 * do not tell how many children a constructor has, one more equation does. */
static const Program *placed(const Converter *converter, const Program *flat, Map constructors) {
  Program *program = program_in(flat->table, converter->input->file->source);
  TermTable *table = program->table;
  const Variable *self = variable_self(table);
  Map spans = attribute_spans(converter);
  program_add_export(program, converter->result->name, (Span){0});
  VEC_EACH (i, flat->blocks) {
    const Block *old = flat->blocks.at[i];
    const Constructor *constructor = map_get(&constructors, old->constructor);
    const Span *own = map_get(&converter->spans, constructor);
    Span span = own ? *own : (Span){0};
    Block *block = NULL;
    VEC_EACH (j, old->equations) {
      const Equation *equation = old->equations.at[j];
      const Span *next = equation->left->step == STEP_ATTRIBUTE && equation->left->owner == self
                             ? map_get(&spans, equation->left->name)
                             : NULL;
      span = next ? *next : span;
      block = block ? block : program_add_block(program, old->constructor, span);
      program_add_equation(program, block, equation->left, equation->right, span);
    }
    if (constructor && program_arity(flat, old->constructor) < 0 &&
        block_children(old) < constructor->arity) {
      const char *name = "Unused";
      while (block_equation(old, variable_local(table, self, name)))
        name = mem_format("%s'", name);
      program_add_equation(program, block, variable_local(table, self, name),
                           term_variable(table, variable_child(table, self, constructor->arity)),
                           span);
    }
  }
  return program;
}

static Map constructors_by_name(const Assembly *assembly) {
  Map named = {.keys = &MAP_STRING_KEYS};
  MAP_EACH (entry, assembly->converter->constructors)
    map_put(&named, ((const Constructor *)entry->value)->name, entry->value);
  MAP_EACH (entry, assembly->defined)
    map_put(&named, ((const Constructor *)entry->key)->name, entry->key);
  return named;
}

/* Notes what a user would not expect of a definition; true if it has equations. */
static bool report(const Source *source, Definition definition, Diagnostics *diagnostics) {
  const MlValue *value = definition.value;
  const Routine *routine = definition.routine;
  if (!routine || routine->obstacle) {
    diag_note(diagnostics, source, value->span, "`%s` is skipped: %s", value->name,
              routine ? routine->obstacle : "it is bound by a pattern");
    return false;
  }
  if (!name_is(routine->call->name, value->name))
    diag_note(diagnostics, source, value->span, "`%s` is the constructor `%s`", value->name,
              routine->call->name);
  return true;
}

const Program *ml_to_equations(const Source *source, Diagnostics *diagnostics) {
  MlOptions options = {0};
  VEC_PUSH(options.models, library_source());
  MlInput input = {.names = names_new(), .options = &options};
  input.file = ml_parse_implementation(input.names, source, diagnostics);
  if (!input.file)
    return NULL;
  ml_resolve_input(&input, diagnostics);
  Converter converter = converter_new(&input);
  Definitions definitions = find_definitions(&converter);
  VEC_EACH (i, converter.routines.entries)
    routine_convert(&converter, converter.routines.entries.at[i].value);
  spread_obstacles(&converter);
  Assembly assembly = {.converter = &converter};
  VEC_EACH (i, definitions)
    if (report(source, definitions.at[i], diagnostics)) {
      map_add(&assembly.reached, definitions.at[i].routine);
      define_result(&assembly, definitions.at[i].routine);
    }
  if (!assembly.results.count) {
    diag_error(diagnostics, source, (Span){0}, "no top-level definition has equations");
    return NULL;
  }
  define_reached(&assembly);
  const Program *program =
      placed(&converter, flatten_program(converter.program), constructors_by_name(&assembly));
  return check_program(program, diagnostics) ? program : NULL;
}
