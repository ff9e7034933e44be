/* The walk over declarations, classes, modules and items. */
#include "frontends/ml/syntax/walk_parts.h"

ML_DEFINE_WALK(class_field, MlClassField, class_field, field)
ML_DEFINE_WALK(class, MlClass, class_expr, class_expr)
ML_DEFINE_WALK(class_type, MlClassType, class_type, type)
ML_DEFINE_WALK(module, MlModule, module, module)
ML_DEFINE_WALK(module_type, MlModuleType, module_type, type)
ML_DEFINE_WALK(item, MlItem, item, item)

/* Declarations of types ------------------------------------------------------------------------ */

static void walk_type_parameters(const MlVisitor *visitor, MlTypeParameters parameters) {
  VEC_EACH (i, parameters)
    ml_walk_type(visitor, parameters.at[i].type);
}

static void walk_type_equation(const MlVisitor *visitor, MlTypeEquation equation) {
  ml_walk_type(visitor, equation.left);
  ml_walk_type(visitor, equation.right);
}

static void walk_field_decls(const MlVisitor *visitor, MlFieldDecls fields) {
  VEC_EACH (i, fields) {
    ml_walk_attributes(visitor, fields.at[i]->attributes);
    ml_walk_type(visitor, fields.at[i]->type);
  }
}

void ml_walk_constructor_decl(const MlVisitor *visitor, const MlConstructorDecl *decl) {
  ml_walk_attributes(visitor, decl->attributes);
  ml_walk_types(visitor, decl->arguments);
  walk_field_decls(visitor, decl->fields);
  ml_walk_type(visitor, decl->result);
}

static void walk_constructor_decls(const MlVisitor *visitor, MlConstructorDecls decls) {
  VEC_EACH (i, decls)
    ml_walk_constructor_decl(visitor, decls.at[i]);
}

static void walk_type_decl(const MlVisitor *visitor, const MlTypeDecl *decl) {
  ml_walk_attributes(visitor, decl->attributes);
  walk_type_parameters(visitor, decl->parameters);
  ml_walk_type(visitor, decl->manifest);
  walk_constructor_decls(visitor, decl->constructors);
  walk_field_decls(visitor, decl->fields);
  VEC_EACH (i, decl->constraints)
    walk_type_equation(visitor, decl->constraints.at[i]);
}

/* Classes -------------------------------------------------------------------------------------- */

static void walk_class_fields(const MlVisitor *visitor, MlClassFields fields) {
  VEC_EACH (i, fields)
    ml_walk_class_field(visitor, fields.at[i]);
}

void ml_walk_object(const MlVisitor *visitor, MlObject object) {
  ml_walk_pattern(visitor, object.self);
  walk_class_fields(visitor, object.fields);
}

void ml_walk_class_field_children(const MlVisitor *visitor, const MlClassField *field) {
  ml_walk_attributes(visitor, field->attributes);
  switch (field->kind) {
  case ML_MEMBER_INHERIT:
    ml_walk_class(visitor, field->inherit.parent);
    ml_walk_class_type(visitor, field->inherit.type);
    break;
  case ML_MEMBER_VALUE:
  case ML_MEMBER_METHOD:
    ml_walk_annotation(visitor, field->member.annotation);
    ml_walk_expr(visitor, field->member.value);
    break;
  case ML_MEMBER_CONSTRAINT: walk_type_equation(visitor, field->constraint); break;
  case ML_MEMBER_INITIALIZER: ml_walk_expr(visitor, field->initializer); break;
  case ML_MEMBER_ATTRIBUTE: ml_walk_attribute(visitor, field->attribute); break;
  case ML_MEMBER_EXTENSION: ml_walk_extension(visitor, field->extension); break;
  }
}

void ml_walk_class_children(const MlVisitor *visitor, const MlClass *class_expr) {
  ml_walk_attributes(visitor, class_expr->attributes);
  switch (class_expr->kind) {
  case ML_CLASS_NAME: ml_walk_types(visitor, class_expr->named.arguments); break;
  case ML_CLASS_OBJECT: ml_walk_object(visitor, class_expr->object); break;
  case ML_CLASS_FUN:
    ml_walk_parameters(visitor, class_expr->fun.parameters);
    ml_walk_class(visitor, class_expr->fun.body);
    break;
  case ML_CLASS_APPLY:
    ml_walk_class(visitor, class_expr->apply.function);
    ml_walk_arguments(visitor, class_expr->apply.arguments);
    break;
  case ML_CLASS_LET:
    ml_walk_bindings(visitor, class_expr->let.bindings);
    ml_walk_class(visitor, class_expr->let.body);
    break;
  case ML_CLASS_CONSTRAINT:
    ml_walk_class(visitor, class_expr->constraint.body);
    ml_walk_class_type(visitor, class_expr->constraint.type);
    break;
  case ML_CLASS_OPEN: ml_walk_class(visitor, class_expr->open.body); break;
  case ML_CLASS_EXTENSION: ml_walk_extension(visitor, class_expr->extension); break;
  }
}

void ml_walk_class_type_children(const MlVisitor *visitor, const MlClassType *type) {
  ml_walk_attributes(visitor, type->attributes);
  switch (type->kind) {
  case ML_CLASS_TYPE_NAME: ml_walk_types(visitor, type->named.arguments); break;
  case ML_CLASS_TYPE_OBJECT:
    ml_walk_type(visitor, type->object.self);
    walk_class_fields(visitor, type->object.fields);
    break;
  case ML_CLASS_TYPE_ARROW:
    ml_walk_type(visitor, type->arrow.parameter);
    ml_walk_class_type(visitor, type->arrow.result);
    break;
  case ML_CLASS_TYPE_OPEN: ml_walk_class_type(visitor, type->open.body); break;
  case ML_CLASS_TYPE_EXTENSION: ml_walk_extension(visitor, type->extension); break;
  }
}

static void walk_class_decl(const MlVisitor *visitor, const MlClassDecl *decl) {
  ml_walk_attributes(visitor, decl->attributes);
  walk_type_parameters(visitor, decl->parameters);
  ml_walk_class(visitor, decl->body);
  ml_walk_class_type(visitor, decl->type);
}

/* Modules -------------------------------------------------------------------------------------- */

void ml_walk_module_children(const MlVisitor *visitor, const MlModule *module) {
  ml_walk_attributes(visitor, module->attributes);
  switch (module->kind) {
  case ML_MODULE_NAME: break;
  case ML_MODULE_STRUCTURE: ml_walk_items(visitor, module->items); break;
  case ML_MODULE_FUNCTOR:
    ml_walk_module_type(visitor, module->functor.parameter.type);
    ml_walk_module(visitor, module->functor.body);
    break;
  case ML_MODULE_APPLY:
    ml_walk_module(visitor, module->apply.functor);
    ml_walk_module(visitor, module->apply.argument);
    break;
  case ML_MODULE_CONSTRAINT:
    ml_walk_module(visitor, module->constraint.module);
    ml_walk_module_type(visitor, module->constraint.type);
    break;
  case ML_MODULE_UNPACK:
    ml_walk_expr(visitor, module->unpack.value);
    ml_walk_module_type(visitor, module->unpack.type);
    ml_walk_module_type(visitor, module->unpack.coercion);
    break;
  case ML_MODULE_EXTENSION: ml_walk_extension(visitor, module->extension); break;
  }
}

static void walk_with(const MlVisitor *visitor, const MlWith *with) {
  switch (with->kind) {
  case ML_WITH_TYPE: walk_type_decl(visitor, with->type); break;
  case ML_WITH_MODULE: break;
  case ML_WITH_MODULE_TYPE: ml_walk_module_type(visitor, with->module_type); break;
  }
}

void ml_walk_module_type_children(const MlVisitor *visitor, const MlModuleType *type) {
  ml_walk_attributes(visitor, type->attributes);
  switch (type->kind) {
  case ML_MODULE_TYPE_NAME:
  case ML_MODULE_TYPE_ALIAS: break;
  case ML_MODULE_TYPE_SIGNATURE: ml_walk_items(visitor, type->items); break;
  case ML_MODULE_TYPE_FUNCTOR:
    ml_walk_module_type(visitor, type->functor.parameter.type);
    ml_walk_module_type(visitor, type->functor.result);
    break;
  case ML_MODULE_TYPE_WITH:
    ml_walk_module_type(visitor, type->with.type);
    VEC_EACH (i, type->with.constraints)
      walk_with(visitor, type->with.constraints.at[i]);
    break;
  case ML_MODULE_TYPE_OF: ml_walk_module(visitor, type->module); break;
  case ML_MODULE_TYPE_EXTENSION: ml_walk_extension(visitor, type->extension); break;
  }
}

static void walk_module_binding(const MlVisitor *visitor, const MlModuleBinding *binding) {
  ml_walk_attributes(visitor, binding->attributes);
  ml_walk_module(visitor, binding->module);
  ml_walk_module_type(visitor, binding->type);
}

/* Items ---------------------------------------------------------------------------------------- */

void ml_walk_items(const MlVisitor *visitor, MlItems items) {
  VEC_EACH (i, items)
    ml_walk_item(visitor, items.at[i]);
}

void ml_walk_item_children(const MlVisitor *visitor, const MlItem *item) {
  ml_walk_attributes(visitor, item->attributes);
  switch (item->kind) {
  case ML_ITEM_EXPR: ml_walk_expr(visitor, item->expr); break;
  case ML_ITEM_LET: ml_walk_bindings(visitor, item->let.bindings); break;
  case ML_ITEM_VALUE: ml_walk_type(visitor, item->value.type); break;
  case ML_ITEM_TYPE:
    VEC_EACH (i, item->types.decls)
      walk_type_decl(visitor, item->types.decls.at[i]);
    break;
  case ML_ITEM_TYPE_EXTENSION:
    walk_type_parameters(visitor, item->type_extension->parameters);
    walk_constructor_decls(visitor, item->type_extension->constructors);
    break;
  case ML_ITEM_EXCEPTION: ml_walk_constructor_decl(visitor, item->exception); break;
  case ML_ITEM_MODULE:
    VEC_EACH (i, item->modules.bindings)
      walk_module_binding(visitor, item->modules.bindings.at[i]);
    break;
  case ML_ITEM_MODULE_TYPE: ml_walk_module_type(visitor, item->module_type.type); break;
  case ML_ITEM_OPEN: ml_walk_module(visitor, item->open.module); break;
  case ML_ITEM_INCLUDE:
    ml_walk_module(visitor, item->include.module);
    ml_walk_module_type(visitor, item->include.type);
    break;
  case ML_ITEM_CLASS:
  case ML_ITEM_CLASS_TYPE:
    VEC_EACH (i, item->classes)
      walk_class_decl(visitor, item->classes.at[i]);
    break;
  case ML_ITEM_ATTRIBUTE: ml_walk_attribute(visitor, item->attribute); break;
  case ML_ITEM_EXTENSION: ml_walk_extension(visitor, item->extension); break;
  }
}
