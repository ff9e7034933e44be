/* Type expressions and type declarations. */
#include "frontends/ml/scope/resolve.h"
#include "frontends/ml/syntax/walk.h"

/* A group of types that has not settled after this many rounds stays marked as phantom. */
enum { PHANTOM_ROUNDS = 8 };

typedef VEC(MlTypeInfo *) TypeGroup;

/* ---- Expressions ---- */

static bool visit_type(void *data, const MlType *type) {
  Context context = *(const Context *)data;
  switch (type->kind) {
  case ML_TYPE_VARIABLE:
  case ML_TYPE_ALIAS:
    resolve_needs_context(context, type->span,
                          "a named type variable is shared with the definition around it");
    return true;
  case ML_TYPE_CONSTRUCTOR:
    map_put(&context.unit->resolution->nodes, type,
            resolve_use(context, ML_SPACE_TYPE, type->constructor.name, NULL)->type);
    return true;
  case ML_TYPE_CLASS:
    resolve_use(context, ML_SPACE_CLASS_TYPE, type->constructor.name, NULL);
    return true;
  case ML_TYPE_PACKAGE: resolve_module_type(context, type->package); return false;
  case ML_TYPE_OPEN:
    context.scope = resolve_open_name(context, type->open.module);
    resolve_type(context, type->open.body);
    return false;
  case ML_TYPE_EXTENSION: resolve_extension(context, type->extension); return false;
  case ML_TYPE_ANY:
  case ML_TYPE_ARROW:
  case ML_TYPE_TUPLE:
  case ML_TYPE_OBJECT:
  case ML_TYPE_VARIANT:
  case ML_TYPE_POLY: break;
  }
  return true;
}

void resolve_type(Context context, const MlType *type) {
  if (type)
    ml_walk_type(&(MlVisitor){.context = &context, .type = visit_type}, type);
}

void resolve_annotation(Context context, MlAnnotation annotation) {
  resolve_type(context, annotation.type);
  resolve_type(context, annotation.coercion);
  if (annotation.coercion && !annotation.type)
    resolve_needs_context(context, annotation.coercion->span,
                          "a coercion depends on what is known of its operand's type");
}

MlTypeInfo *resolve_abstract_type(Name name) {
  MlTypeInfo *type = NEW(MlTypeInfo);
  type->name = name;
  return type;
}

const MlScope *resolve_abstract_types(const MlScope *scope, MlIdents names) {
  VEC_EACH (i, names) {
    Name name = names.at[i].name;
    scope = scope_bind(scope, ML_SPACE_TYPE, name, resolve_abstract_type(name), NULL);
  }
  return scope;
}

/* ---- Phantom parameters ---- */

typedef struct {
  MlResolution *resolution;
  Map variables;
} Occurrences;

static bool visit_occurrence(void *data, const MlType *type) {
  Occurrences *occurrences = data;
  if (type->kind == ML_TYPE_VARIABLE)
    map_add(&occurrences->variables, type->variable.name);
  const MlTypeInfo *applied = ml_type_of(occurrences->resolution, type);
  return !(applied && applied->is_phantom) && type->kind != ML_TYPE_POLY;
}

/* Whether each parameter occurs in the contents, other than as an argument of a phantom type. */
static bool shows_parameters(MlResolution *resolution, const MlTypeDecl *decl) {
  if (decl->constraints.count)
    return false;
  if (decl->kind == ML_DECL_OPEN || (decl->kind == ML_DECL_ABSTRACT && !decl->manifest))
    return true;
  Occurrences occurrences = {.resolution = resolution};
  MlVisitor visitor = {.context = &occurrences, .type = visit_occurrence};
  if (decl->kind == ML_DECL_ABSTRACT)
    ml_walk_type(&visitor, decl->manifest);
  VEC_EACH (i, decl->fields)
    ml_walk_type(&visitor, decl->fields.at[i]->type);
  VEC_EACH (i, decl->constructors) {
    const MlConstructorDecl *constructor = decl->constructors.at[i];
    if (constructor->result)
      continue;
    VEC_EACH (j, constructor->arguments)
      ml_walk_type(&visitor, constructor->arguments.at[j]);
    VEC_EACH (j, constructor->fields)
      ml_walk_type(&visitor, constructor->fields.at[j]->type);
  }
  VEC_EACH (i, decl->parameters) {
    const MlType *parameter = decl->parameters.at[i].type;
    if (parameter->kind != ML_TYPE_VARIABLE ||
        !map_has(&occurrences.variables, parameter->variable.name))
      return false;
  }
  return true;
}

static void settle_phantoms(MlResolution *resolution, TypeGroup group) {
  bool changed = true;
  for (int round = 0; changed && round < PHANTOM_ROUNDS; round++) {
    changed = false;
    VEC_EACH (i, group)
      if (group.at[i]->is_phantom && shows_parameters(resolution, group.at[i]->decl)) {
        group.at[i]->is_phantom = false;
        changed = true;
      }
  }
}

/* ---- Declarations ---- */

static MlTypeInfo *new_type(Context context, const MlTypeDecl *decl) {
  MlTypeInfo *type = resolve_abstract_type(decl->name.name);
  type->decl = decl;
  type->is_private = decl->is_private;
  type->is_phantom = decl->parameters.count > 0;
  type->is_library = context.unit->kind == UNIT_STANDARD;
  VEC_EACH (i, decl->constructors)
    type->is_gadt |= decl->constructors.at[i]->result != NULL;
  return type;
}

static void resolve_field_types(Context context, MlFieldDecls fields) {
  VEC_EACH (i, fields)
    resolve_type(context, fields.at[i]->type);
}

static void resolve_constructor_types(Context context, const MlConstructorDecl *decl) {
  VEC_EACH (i, decl->arguments)
    resolve_type(context, decl->arguments.at[i]);
  resolve_field_types(context, decl->fields);
  resolve_type(context, decl->result);
}

static void resolve_contents(Context context, MlTypeInfo *type) {
  const MlTypeDecl *decl = type->decl;
  resolve_type(context, decl->manifest);
  resolve_field_types(context, decl->fields);
  VEC_EACH (i, decl->constructors)
    resolve_constructor_types(context, decl->constructors.at[i]);
  VEC_EACH (i, decl->constraints) {
    resolve_type(context, decl->constraints.at[i].left);
    resolve_type(context, decl->constraints.at[i].right);
  }
  if (!decl->is_private)
    type->base = ml_base_type(context.unit->resolution, decl->manifest);
}

static void add_fields(MlFieldInfos *fields, MlFieldDecls decls, const MlTypeInfo *type,
                       const MlConstructorInfo *constructor, const MlPlace *place) {
  VEC_EACH (i, decls) {
    MlFieldInfo *field = NEW(MlFieldInfo);
    *field = (MlFieldInfo){.name = decls.at[i]->name.name,
                           .decl = decls.at[i],
                           .type = type,
                           .constructor = constructor,
                           .siblings = fields,
                           .index = i,
                           .is_mutable = decls.at[i]->is_mutable,
                           .is_polymorphic = decls.at[i]->type->kind == ML_TYPE_POLY,
                           .whereabouts.holder = place};
    VEC_PUSH(*fields, field);
  }
}

static MlConstructorInfo *add_constructor(MlTypeInfo *type, const MlConstructorDecl *decl,
                                          const MlPlace *place) {
  MlConstructorInfo *constructor = NEW(MlConstructorInfo);
  *constructor = (MlConstructorInfo){.name = decl->name.name,
                                     .decl = decl,
                                     .type = type,
                                     .index = type->constructors.count,
                                     .arity = decl->fields.count ? 1 : decl->arguments.count,
                                     .is_gadt = type->is_gadt,
                                     .is_private = type->is_private,
                                     .whereabouts.holder = place};
  add_fields(&constructor->fields, decl->fields, type, constructor, place);
  VEC_PUSH(type->constructors, constructor);
  return constructor;
}

/* The known type whose constructors or fields this declaration only repeats, or NULL. */
static const MlTypeInfo *repeated_type(MlResolution *resolution, const MlTypeDecl *decl) {
  const MlTypeInfo *other = decl->manifest ? ml_type_of(resolution, decl->manifest) : NULL;
  if (!other || decl->is_private || other->constructors.count != decl->constructors.count ||
      other->fields.count != decl->fields.count)
    return NULL;
  VEC_EACH (i, decl->constructors)
    if (other->constructors.at[i]->name != decl->constructors.at[i]->name.name)
      return NULL;
  VEC_EACH (i, decl->fields)
    if (other->fields.at[i]->name != decl->fields.at[i]->name.name)
      return NULL;
  return other;
}

static void declare_members(Builder *builder, MlTypeInfo *type) {
  const MlTypeInfo *repeated = repeated_type(builder->context.unit->resolution, type->decl);
  if (repeated) {
    type->constructors = repeated->constructors;
    type->fields = repeated->fields;
  } else {
    VEC_EACH (i, type->decl->constructors)
      add_constructor(type, type->decl->constructors.at[i], builder->place);
    add_fields(&type->fields, type->decl->fields, type, NULL, builder->place);
    resolve_count_type(builder->context, type);
  }
  VEC_EACH (i, type->constructors)
    resolve_declare(builder, ML_SPACE_CONSTRUCTOR, type->constructors.at[i]->name,
                    (void *)type->constructors.at[i]);
  VEC_EACH (i, type->fields)
    resolve_declare(builder, ML_SPACE_FIELD, type->fields.at[i]->name, (void *)type->fields.at[i]);
}

bool resolve_type_is_hidden(const MlTypeInfo *type) {
  const MlTypeDecl *decl = type->decl;
  return !decl || decl->is_private || (decl->kind == ML_DECL_ABSTRACT && !decl->manifest);
}

static void declare_types(Builder *builder, TypeGroup group, bool destructive) {
  VEC_EACH (i, group) {
    MlTypeInfo *type = group.at[i];
    if (destructive) {
      builder->context.scope =
          scope_bind(builder->context.scope, ML_SPACE_TYPE, type->name, type, NULL);
    } else {
      resolve_declare(builder, ML_SPACE_TYPE, type->name, type);
      builder->module->doubts += resolve_type_is_hidden(type);
    }
  }
}

void resolve_type_item(Builder *builder, const MlItem *item) {
  TypeGroup group = {0};
  VEC_EACH (i, item->types.decls)
    VEC_PUSH(group, new_type(builder->context, item->types.decls.at[i]));
  if (item->types.recursive)
    declare_types(builder, group, false);
  VEC_EACH (i, group)
    resolve_contents(builder->context, group.at[i]);
  if (!item->types.recursive)
    declare_types(builder, group, item->types.destructive);
  settle_phantoms(builder->context.unit->resolution, group);
  /* Where two types of a group share a name, OCaml prefers the first. */
  for (int i = group.count - 1; i >= 0 && !item->types.destructive; i--)
    declare_members(builder, group.at[i]);
}

MlTypeInfo *resolve_with_type(Context context, const MlTypeDecl *decl) {
  MlTypeInfo *type = new_type(context, decl);
  resolve_contents(context, type);
  settle_phantoms(context.unit->resolution, (TypeGroup){&type, 1, 1});
  return type;
}

MlConstructorInfo *resolve_extension_constructor(Context context, const MlConstructorDecl *decl,
                                                 bool is_private, const MlPlace *place) {
  const MlConstructorInfo *rebound = NULL;
  if (decl->rebinds)
    rebound = resolve_constructor(context, decl->rebinds, NULL)->constructor;
  resolve_constructor_types(context, decl);
  MlTypeInfo *type = resolve_abstract_type(decl->name.name);
  type->is_private = is_private;
  type->is_gadt = decl->result || (rebound && rebound->is_gadt);
  type->is_library = context.unit->kind == UNIT_STANDARD;
  MlConstructorInfo *constructor = add_constructor(type, decl, place);
  constructor->is_extensible = true;
  if (decl->rebinds)
    constructor->arity = rebound ? rebound->arity : -1;
  if (rebound)
    constructor->fields = rebound->fields;
  return constructor;
}
