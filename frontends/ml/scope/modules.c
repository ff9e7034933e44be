/* Module expressions and module types. A module type evaluates to a template, and each module that
 * is known by its type is a view of that template. A functor is the template of its result, which
 * is resolved once: an application has the same names whatever its argument. */
#include "frontends/ml/scope/resolve.h"
#include "frontends/ml/syntax/names.h"

static Module *view_of(Context context, Module *template, View view) {
  view.is_static = context.is_static;
  view.birth = resolve_birth(context);
  return module_view(template, view);
}

static Module *resolve_body(Context context, MlItems items, const MlPlace *place) {
  Builder builder = {.context = context, .module = module_new(), .place = place};
  resolve_items(&builder, items);
  return builder.module;
}

static Module *unknown_extension(Context context, const MlExtension *extension) {
  resolve_extension(context, extension);
  return module_unknown(resolve_extension_text(extension));
}

/* A second name for a module. If a signature that is being read declares that module, a later `with
 * module` may give it more members, which the second name would then have too. */
static Module *resolve_alias(Context context, const MlLongName *path) {
  Module *module = resolve_module_name(context, path);
  const MlLongName *head = path;
  while (head->prefix)
    head = head->prefix;
  if (context.signature && !module->is_global &&
      scope_binds_since(context.scope, context.signature, ML_SPACE_MODULE, head->name))
    return module_unknown("an alias of a module of the same signature");
  return module;
}

/* ---- Functors ---- */

static Context enter_functor(Context context, MlFunctorParameter parameter) {
  Name name = parameter.name.name;
  context.is_static = false;
  Module *module = resolve_instance(context, parameter.type, module_place(name, NULL));
  if (name)
    context.scope = scope_bind(context.scope, ML_SPACE_MODULE, name, module, NULL);
  return context;
}

static Module *functor_to(Module *result) {
  Module *functor = module_new();
  functor->result = result;
  return functor;
}

static Module *resolve_application(Context context, const MlModule *module, const MlPlace *place) {
  const Module *functor = resolve_module(context, module->apply.functor, NULL);
  if (module->apply.argument)
    resolve_module(context, module->apply.argument, NULL);
  if (!functor->result)
    return module_unknown(functor->culprit);
  return view_of(context, functor->result, (View){.place = place});
}

/* ---- `with` ---- */

typedef struct {
  MlSpace space;
  void *target; /* NULL to remove the member. */
} Replacement;

typedef VEC(Name) Steps;

static bool belongs_to(const Member *member, const MlTypeInfo *type) {
  if (!member->target || !module_space_has_rivals(member->space))
    return false;
  if (member->space == ML_SPACE_FIELD)
    return VEC_FIND(type->fields, member->target) >= 0;
  return VEC_FIND(type->constructors, member->target) >= 0;
}

/* A copy of the signature with one member replaced. The first step of its path is the last here. */
static Module *replace(Module *signature, Steps steps, Replacement replacement) {
  Name name = VEC_POP(steps);
  MlSpace space = steps.count ? ML_SPACE_MODULE : replacement.space;
  const Member *old = module_member(signature, space, name);
  if (!old || !old->target)
    return signature;
  Module *copy = module_new();
  module_hide(copy, signature->hiding, signature->culprit, !signature->has_hidden);
  copy->doubts = signature->doubts;
  void *target = steps.count ? replace(old->target, steps, replacement) : replacement.target;
  if (space == ML_SPACE_TYPE)
    copy->doubts +=
        (target && resolve_type_is_hidden(target)) - resolve_type_is_hidden(old->target);
  else
    copy->doubts++;
  Members members = module_members(signature);
  VEC_EACH (i, members) {
    Member member = *members.at[i];
    if (members.at[i] == old)
      member.target = target;
    bool is_removed = !target && (members.at[i] == old ||
                                  (space == ML_SPACE_TYPE && belongs_to(&member, old->target)));
    if (!is_removed)
      module_add(copy, member);
  }
  return copy;
}

static Module *resolve_with(Context context, Module *signature, const MlWith *with) {
  Replacement replacement = {0};
  switch (with->kind) {
  case ML_WITH_TYPE:
    replacement = (Replacement){ML_SPACE_TYPE, resolve_with_type(context, with->type)};
    break;
  case ML_WITH_MODULE:
    replacement = (Replacement){ML_SPACE_MODULE,
                                view_of(context, resolve_alias(context, with->module), (View){0})};
    break;
  case ML_WITH_MODULE_TYPE:
    replacement =
        (Replacement){ML_SPACE_MODULE_TYPE, resolve_module_type(context, with->module_type)};
    break;
  }
  if (with->destructive)
    replacement.target = NULL;
  Steps steps = {0};
  for (const MlLongName *path = with->name; path; path = path->prefix)
    VEC_PUSH(steps, path->name);
  return replace(signature, steps, replacement);
}

/* ---- Module types ---- */

static Module *resolve_type_name(Context context, const MlLongName *path) {
  const MlUse *use = resolve_use(context, ML_SPACE_MODULE_TYPE, path, NULL);
  if (use->target)
    return (Module *)use->target;
  return module_unknown(use->culprit ? use->culprit
                                     : mem_format("module type %s", ml_long_name_text(path)));
}

/* The module's types lose their equations, as far as we can tell. */
static Module *type_of(Context context, Module *module) {
  Module *signature = view_of(context, module, (View){0});
  signature->doubts += 1 + module_size(module);
  return signature;
}

Module *resolve_module_type(Context context, const MlModuleType *type) {
  switch (type->kind) {
  case ML_MODULE_TYPE_NAME: return resolve_type_name(context, type->name);
  case ML_MODULE_TYPE_SIGNATURE:
    if (!context.signature)
      context.signature = context.scope;
    return resolve_body(context, type->items, NULL);
  case ML_MODULE_TYPE_FUNCTOR:
    context = enter_functor(context, type->functor.parameter);
    return functor_to(resolve_module_type(context, type->functor.result));
  case ML_MODULE_TYPE_WITH: {
    Module *signature = resolve_module_type(context, type->with.type);
    VEC_EACH (i, type->with.constraints)
      signature = resolve_with(context, signature, type->with.constraints.at[i]);
    return signature;
  }
  case ML_MODULE_TYPE_OF: return type_of(context, resolve_module(context, type->module, NULL));
  case ML_MODULE_TYPE_ALIAS: return resolve_alias(context, type->name);
  case ML_MODULE_TYPE_EXTENSION: break;
  }
  return unknown_extension(context, type->extension);
}

/* `actual`, which may be NULL, keeps its values if the type hides nothing about them. */
static Module *constrain(Context context, const MlModuleType *type, Module *actual,
                         const MlPlace *place) {
  Module *signature = resolve_module_type(context, type);
  if (type->kind == ML_MODULE_TYPE_ALIAS)
    return signature;
  return view_of(context, signature,
                 (View){.actual = signature->doubts == 0 ? actual : NULL,
                        .place = place,
                        .is_only_copy = type->kind == ML_MODULE_TYPE_SIGNATURE});
}

Module *resolve_instance(Context context, const MlModuleType *type, const MlPlace *place) {
  return type ? constrain(context, type, NULL, place) : module_unknown(NULL);
}

/* ---- Module expressions ---- */

static Module *resolve_constraint(Context context, const MlModule *module, const MlPlace *place) {
  int unsealed = context.unit->unsealed.count;
  Module *actual = resolve_module(context, module->constraint.module, place);
  resolve_seal_types(context, unsealed);
  return constrain(context, module->constraint.type, actual, place);
}

static Module *resolve_unpack(Context context, const MlModule *module, const MlPlace *place) {
  resolve_expr(context, module->unpack.value);
  if (!module->unpack.type)
    resolve_needs_context(context, module->span, "a module is unpacked without its type");
  Module *unpacked = resolve_instance(context, module->unpack.type, place);
  return module->unpack.coercion ? resolve_instance(context, module->unpack.coercion, place)
                                 : unpacked;
}

Module *resolve_module(Context context, const MlModule *module, const MlPlace *place) {
  switch (module->kind) {
  case ML_MODULE_NAME: return resolve_alias(context, module->name);
  case ML_MODULE_STRUCTURE: return resolve_body(context, module->items, place);
  case ML_MODULE_FUNCTOR:
    context = enter_functor(context, module->functor.parameter);
    return functor_to(resolve_module(context, module->functor.body, NULL));
  case ML_MODULE_APPLY: return resolve_application(context, module, place);
  case ML_MODULE_CONSTRAINT: return resolve_constraint(context, module, place);
  case ML_MODULE_UNPACK: return resolve_unpack(context, module, place);
  case ML_MODULE_EXTENSION: break;
  }
  return unknown_extension(context, module->extension);
}

/* ---- Opening ---- */

const char *resolve_culprit(const char *keyword, const MlModule *module) {
  const char *suffix = "";
  for (; module && module->kind == ML_MODULE_APPLY; module = module->apply.functor)
    suffix = " (...)";
  bool is_named = module && module->kind == ML_MODULE_NAME;
  return mem_format("%s %s%s", keyword, is_named ? ml_long_name_text(module->name) : "...", suffix);
}

const MlScope *resolve_open(Context context, const MlModule *module, Span span) {
  Module *opened = module->kind == ML_MODULE_NAME ? resolve_module_name(context, module->name)
                                                  : resolve_module(context, module, NULL);
  return scope_open(context.scope, opened, resolve_provider(span, true),
                    resolve_culprit("open", module));
}

const MlScope *resolve_open_name(Context context, const MlLongName *path) {
  MlModule module = {.kind = ML_MODULE_NAME, .span = path->span, .name = (MlLongName *)path};
  return resolve_open(context, &module, path->span);
}
