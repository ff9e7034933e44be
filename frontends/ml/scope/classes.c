/* Classes and objects. All that matters of a class is the names of its instance variables, since
 * `inherit` brings them into scope. They are known for a chain of classes without class types. */
#include "frontends/ml/scope/resolve.h"

static ClassInfo resolve_class(Context context, const MlClass *class_expr);
static void resolve_class_type(Context context, const MlClassType *type);

static void resolve_types(Context context, MlTypes types) {
  VEC_EACH (i, types)
    resolve_type(context, types.at[i]);
}

typedef struct {
  Context context;
  ClassInfo info;
  Map variables;
} ObjectBuilder;

static void bind_instance(Context *context, MlIdent name, const MlType *type) {
  MlValue *value = resolve_new_value(*context, name, ML_VALUE_INSTANCE);
  value->type = type;
  context->scope = scope_bind(context->scope, ML_SPACE_VALUE, name.name, value, NULL);
}

static void add_variable(ObjectBuilder *object, MlIdent name, const MlType *type) {
  bind_instance(&object->context, name, type);
  if (map_add(&object->variables, name.name))
    VEC_PUSH(object->info.variables, name.name);
}

static void add_unknown_variables(ObjectBuilder *object, const char *culprit) {
  object->info.is_complete = false;
  object->context.has_unknown_variables = true;
  object->context.scope = scope_hide(object->context.scope, HIDES_WORDS, culprit, false);
}

static void resolve_inherit(ObjectBuilder *object, const MlClassField *field) {
  if (!field->inherit.parent) {
    resolve_class_type(object->context, field->inherit.type);
    return;
  }
  ClassInfo parent = resolve_class(object->context, field->inherit.parent);
  if (!parent.is_complete)
    add_unknown_variables(object, "inherit");
  VEC_EACH (i, parent.variables)
    add_variable(object, (MlIdent){parent.variables.at[i], field->span}, NULL);
  if (field->inherit.alias.name)
    bind_instance(&object->context, field->inherit.alias, NULL);
}

static void resolve_member(Context context, const MlClassField *field) {
  context.scope = resolve_abstract_types(context.scope, field->member.abstract_types);
  resolve_annotation(context, field->member.annotation);
  resolve_expr(context, field->member.value);
}

/* An instance variable is in scope in the fields after it. */
static ClassInfo resolve_class_fields(Context context, MlClassFields fields) {
  ObjectBuilder object = {.context = context, .info.is_complete = true};
  VEC_EACH (i, fields) {
    const MlClassField *field = fields.at[i];
    switch (field->kind) {
    case ML_MEMBER_INHERIT: resolve_inherit(&object, field); break;
    case ML_MEMBER_VALUE:
      resolve_member(object.context, field);
      add_variable(&object, field->member.name, field->member.annotation.type);
      break;
    case ML_MEMBER_METHOD: resolve_member(object.context, field); break;
    case ML_MEMBER_CONSTRAINT:
      resolve_type(object.context, field->constraint.left);
      resolve_type(object.context, field->constraint.right);
      break;
    case ML_MEMBER_INITIALIZER: resolve_expr(object.context, field->initializer); break;
    case ML_MEMBER_ATTRIBUTE: break;
    case ML_MEMBER_EXTENSION:
      resolve_extension(object.context, field->extension);
      add_unknown_variables(&object, resolve_extension_text(field->extension));
      break;
    }
  }
  return object.info;
}

ClassInfo resolve_object(Context context, MlObject object) {
  if (object.self)
    context.scope = resolve_binder(context, object.self, ML_VALUE_PATTERN);
  return resolve_class_fields(context, object.fields);
}

static void resolve_class_type(Context context, const MlClassType *type) {
  switch (type->kind) {
  case ML_CLASS_TYPE_NAME:
    resolve_use(context, ML_SPACE_CLASS_TYPE, type->named.name, NULL);
    resolve_types(context, type->named.arguments);
    break;
  case ML_CLASS_TYPE_OBJECT:
    resolve_type(context, type->object.self);
    resolve_class_fields(context, type->object.fields);
    break;
  case ML_CLASS_TYPE_ARROW:
    resolve_type(context, type->arrow.parameter);
    resolve_class_type(context, type->arrow.result);
    break;
  case ML_CLASS_TYPE_OPEN:
    context.scope = resolve_open_name(context, type->open.module);
    resolve_class_type(context, type->open.body);
    break;
  case ML_CLASS_TYPE_EXTENSION: resolve_extension(context, type->extension); break;
  }
}

static ClassInfo resolve_class(Context context, const MlClass *class_expr) {
  switch (class_expr->kind) {
  case ML_CLASS_NAME: {
    resolve_types(context, class_expr->named.arguments);
    const ClassInfo *info =
        resolve_use(context, ML_SPACE_CLASS, class_expr->named.name, NULL)->target;
    return info ? *info : (ClassInfo){0};
  }
  case ML_CLASS_OBJECT: return resolve_object(context, class_expr->object);
  case ML_CLASS_FUN:
    context.scope =
        resolve_parameters(context, class_expr->fun.parameters, ML_VALUE_CLASS_PARAMETER);
    return resolve_class(context, class_expr->fun.body);
  case ML_CLASS_APPLY:
    VEC_EACH (i, class_expr->apply.arguments)
      resolve_expr(context, class_expr->apply.arguments.at[i].value);
    return resolve_class(context, class_expr->apply.function);
  case ML_CLASS_LET:
    context.scope =
        resolve_let(context, class_expr->let.recursive, class_expr->let.bindings, &(Bound){0});
    return resolve_class(context, class_expr->let.body);
  case ML_CLASS_CONSTRAINT:
    resolve_class(context, class_expr->constraint.body);
    resolve_class_type(context, class_expr->constraint.type);
    break;
  case ML_CLASS_OPEN:
    context.scope = resolve_open_name(context, class_expr->open.module);
    return resolve_class(context, class_expr->open.body);
  case ML_CLASS_EXTENSION: resolve_extension(context, class_expr->extension); break;
  }
  return (ClassInfo){0};
}

/* A class also names a class type and a type, and the classes of one item see each other. */
void resolve_class_item(Builder *builder, const MlItem *item) {
  ClassInfo *infos = NEW_ARRAY(ClassInfo, item->classes.count);
  VEC_EACH (i, item->classes) {
    Name name = item->classes.at[i]->name.name;
    if (item->kind == ML_ITEM_CLASS)
      resolve_declare(builder, ML_SPACE_CLASS, name, &infos[i]);
    resolve_declare(builder, ML_SPACE_CLASS_TYPE, name, &infos[i]);
    resolve_declare(builder, ML_SPACE_TYPE, name, resolve_abstract_type(name));
    builder->module->doubts++;
  }
  Context context = builder->context;
  context.is_static = false;
  VEC_EACH (i, item->classes) {
    const MlClassDecl *decl = item->classes.at[i];
    if (decl->body)
      infos[i] = resolve_class(context, decl->body);
    else
      resolve_class_type(context, decl->type);
  }
}
