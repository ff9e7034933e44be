/* The items of structures and signatures. Each extends the scope and the module being built. */
#include "frontends/ml/scope/resolve.h"

static bool is_trusted(const Builder *builder) {
  return builder->context.unit->resolution->options.assume_stdlib;
}

void resolve_declare(Builder *builder, MlSpace space, Name name, void *target) {
  if (!name)
    return;
  builder->context.scope = scope_bind(builder->context.scope, space, name, target, NULL);
  module_add(builder->module, (Member){.space = space, .name = name, .target = target});
}

static void hide(Builder *builder, Hiding hiding, const char *culprit) {
  builder->context.scope = scope_hide(builder->context.scope, hiding, culprit, is_trusted(builder));
  module_hide(builder->module, hiding, culprit, is_trusted(builder));
}

/* ---- Extensions ---- */

const char *resolve_extension_text(const MlExtension *extension) {
  return mem_format("[%%%s]", extension->name.name);
}

Module *resolve_extension(Context context, const MlExtension *extension) {
  resolve_log(context, (Event){.kind = EVENT_EXTENSION,
                               .span = extension->span,
                               .reason = "an extension node may mean anything"});
  context.in_payload = true;
  context.is_static = false;
  context.scope = scope_hide(context.scope, HIDES_ALL, resolve_extension_text(extension), false);
  const MlPayload *payload = &extension->payload;
  Builder builder = {.context = context, .module = module_new()};
  resolve_items(&builder, payload->items);
  resolve_type(context, payload->type);
  if (payload->pattern)
    context.scope = resolve_binder(context, payload->pattern, ML_VALUE_PATTERN);
  resolve_expr(context, payload->guard);
  return builder.module;
}

/* Even when trusted, `let%name x = ...` is taken to rebind x. */
static void resolve_extension_item(Builder *builder, const MlExtension *extension) {
  Members members = module_members(resolve_extension(builder->context, extension));
  const char *culprit = resolve_extension_text(extension);
  hide(builder, HIDES_ALL, culprit);
  VEC_EACH (i, members) {
    MlSpace space = members.at[i]->space;
    resolve_declare(builder, space, members.at[i]->name,
                    space == ML_SPACE_MODULE ? module_unknown(culprit) : NULL);
  }
}

/* A deriver adds values, such as `compare`, after the declaration that asks for it. */
static void note_deriver(Builder *builder, MlAttributes attributes) {
  if (ml_find_attribute(attributes, "deriving"))
    hide(builder, HIDES_WORDS, "[@@deriving]");
}

/* ---- Values ---- */

static MlValue *modelled_value(const Builder *builder, Name name, const void *binder) {
  return builder->is_top_level ? unit_modelled_value(builder->context.unit, name, binder) : NULL;
}

static void place_value(const Builder *builder, MlValue *value) {
  value->is_top_level = builder->is_top_level && builder->context.unit->kind == UNIT_INPUT;
  if (!value->path)
    value->whereabouts.holder = builder->place;
}

static void resolve_let_item(Builder *builder, const MlItem *item) {
  Unit *unit = builder->context.unit;
  Bound bound = {0};
  VEC_EACH (i, item->let.bindings) {
    const MlBinding *binding = item->let.bindings.at[i];
    const MlPattern *variable = ml_plain_variable(binding->pattern);
    MlValue *value = variable ? modelled_value(builder, variable->variable.name, binding) : NULL;
    if (value)
      map_put(&bound.values, value->name, value);
  }
  builder->context.scope =
      resolve_let(builder->context, item->let.recursive, item->let.bindings, &bound);
  if (bound.extension)
    module_hide(builder->module, HIDES_WORDS, bound.extension, false);
  MAP_EACH (entry, bound.values) {
    MlValue *value = entry->value;
    place_value(builder, value);
    module_add(builder->module,
               (Member){.space = ML_SPACE_VALUE, .name = value->name, .target = value});
    if (builder->is_top_level || (unit->kind == UNIT_USER_MODEL && builder->context.is_static))
      VEC_PUSH(unit->values, value);
  }
}

static void resolve_value_item(Builder *builder, const MlItem *item) {
  bool is_external = item->value.primitives.count > 0;
  resolve_type(builder->context, item->value.type);
  MlValue *value = modelled_value(builder, item->value.name.name, item);
  if (!value)
    value = resolve_new_value(builder->context, item->value.name,
                              is_external ? ML_VALUE_EXTERNAL : ML_VALUE_OPAQUE);
  value->type = item->value.type;
  value->external = is_external ? item : NULL;
  place_value(builder, value);
  resolve_declare(builder, ML_SPACE_VALUE, value->name, value);
}

/* ---- Constructors of extensible types ---- */

static void declare_extension(Builder *builder, const MlConstructorDecl *decl, bool is_private) {
  resolve_declare(
      builder, ML_SPACE_CONSTRUCTOR, decl->name.name,
      resolve_extension_constructor(builder->context, decl, is_private, builder->place));
  builder->module->doubts += is_private;
}

static void resolve_type_extension(Builder *builder, const MlTypeExtension *extension) {
  resolve_use(builder->context, ML_SPACE_TYPE, extension->name, NULL);
  VEC_EACH (i, extension->constructors)
    declare_extension(builder, extension->constructors.at[i], extension->is_private);
}

/* ---- Modules ---- */

static void declare_module(Builder *builder, const MlModuleBinding *binding, bool destructive) {
  Name name = binding->name.name;
  const MlPlace *place = module_place(name, builder->place);
  Module *module = binding->module ? resolve_module(builder->context, binding->module, place)
                                   : resolve_instance(builder->context, binding->type, place);
  if (destructive && name) {
    builder->context.scope =
        scope_bind(builder->context.scope, ML_SPACE_MODULE, name, module, NULL);
    return;
  }
  resolve_declare(builder, ML_SPACE_MODULE, name, module);
  if (name && binding->module && builder->context.unit->kind == UNIT_INPUT) {
    MlProvider *provider = resolve_provider(binding->span, false);
    provider->is_item = true;
    builder->context.scope =
        scope_bind(builder->context.scope, ML_SPACE_MODULE, name, module, provider);
  }
  builder->module->doubts += module->doubts > 0 && !module->is_global;
}

/* The signatures see each other as unknown; the bodies see each other through the signatures. */
static void declare_recursive_modules(Builder *builder, MlModuleBindings bindings) {
  Context context = builder->context;
  VEC_EACH (i, bindings)
    if (bindings.at[i]->name.name)
      context.scope = scope_bind(context.scope, ML_SPACE_MODULE, bindings.at[i]->name.name,
                                 module_unknown("module rec"), NULL);
  VEC(Module *) modules = {0};
  VEC(const MlModule *) bodies = {0};
  VEC_EACH (i, bindings) {
    const MlModule *body = bindings.at[i]->module;
    const MlModuleType *type = bindings.at[i]->type;
    if (body && body->kind == ML_MODULE_CONSTRAINT) {
      type = body->constraint.type;
      body = body->constraint.module;
    }
    const MlPlace *place = module_place(bindings.at[i]->name.name, builder->place);
    VEC_PUSH(modules, resolve_instance(context, type, place));
    VEC_PUSH(bodies, body);
  }
  VEC_EACH (i, modules)
    resolve_declare(builder, ML_SPACE_MODULE, bindings.at[i]->name.name, modules.at[i]);
  builder->module->doubts++;
  VEC_EACH (i, bodies)
    if (bodies.at[i])
      resolve_module(builder->context, bodies.at[i], NULL);
}

static void resolve_module_item(Builder *builder, const MlItem *item) {
  if (item->modules.recursive)
    declare_recursive_modules(builder, item->modules.bindings);
  else
    VEC_EACH (i, item->modules.bindings)
      declare_module(builder, item->modules.bindings.at[i], item->modules.destructive);
}

static void resolve_module_type_item(Builder *builder, const MlItem *item) {
  Name name = item->module_type.name.name;
  Context context = builder->context;
  Module *type = item->module_type.type ? resolve_module_type(context, item->module_type.type)
                                        : module_unknown(mem_format("module type %s", name));
  builder->module->doubts += !item->module_type.type;
  if (item->module_type.destructive)
    builder->context.scope = scope_bind(context.scope, ML_SPACE_MODULE_TYPE, name, type, NULL);
  else
    resolve_declare(builder, ML_SPACE_MODULE_TYPE, name, type);
}

static void resolve_include(Builder *builder, const MlItem *item) {
  Context context = builder->context;
  const MlModule *written = item->include.module;
  Module *module = written ? resolve_module(context, written, builder->place)
                           : resolve_instance(context, item->include.type, builder->place);
  const char *culprit = resolve_culprit("include", written);
  builder->context.scope = scope_open(context.scope, module, NULL, culprit);
  /* A chain of modules that include each other has members by the square of its length. */
  enum { MOST_INCLUDED = 1000000 };
  int *included = &context.unit->resolution->included;
  if (*included > MOST_INCLUDED) {
    module_hide(builder->module, HIDES_ALL, culprit, false);
    return;
  }
  *included += module_size(module);
  module_include(builder->module, module, culprit, is_trusted(builder));
}

static void resolve_item(Builder *builder, const MlItem *item) {
  switch (item->kind) {
  case ML_ITEM_EXPR: resolve_expr(builder->context, item->expr); break;
  case ML_ITEM_LET: resolve_let_item(builder, item); break;
  case ML_ITEM_VALUE: resolve_value_item(builder, item); break;
  case ML_ITEM_TYPE:
    resolve_type_item(builder, item);
    VEC_EACH (i, item->types.decls)
      note_deriver(builder, item->types.decls.at[i]->attributes);
    break;
  case ML_ITEM_TYPE_EXTENSION: resolve_type_extension(builder, item->type_extension); break;
  case ML_ITEM_EXCEPTION: declare_extension(builder, item->exception, false); break;
  case ML_ITEM_MODULE: resolve_module_item(builder, item); break;
  case ML_ITEM_MODULE_TYPE: resolve_module_type_item(builder, item); break;
  case ML_ITEM_OPEN:
    builder->context.scope = resolve_open(builder->context, item->open.module, item->span);
    break;
  case ML_ITEM_INCLUDE: resolve_include(builder, item); break;
  case ML_ITEM_CLASS:
  case ML_ITEM_CLASS_TYPE: resolve_class_item(builder, item); break;
  case ML_ITEM_ATTRIBUTE: break;
  case ML_ITEM_EXTENSION: resolve_extension_item(builder, item->extension); break;
  }
  note_deriver(builder, item->attributes);
}

void resolve_items(Builder *builder, MlItems items) {
  VEC_EACH (i, items)
    resolve_item(builder, items.at[i]);
}
