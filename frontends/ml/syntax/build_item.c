/* Builds the members of classes, functors, and the items of structures and signatures. */
#include "frontends/ml/syntax/build.h"
#include "frontends/ml/syntax/errors.h"

/* Classes -------------------------------------------------------------------------------------- */

MlClassField *ml_member_spec(MlClassField *field, MlAttributes attributes, int qualifiers,
                             MlIdent name) {
  field->attributes = attributes;
  field->member.name = name;
  field->member.is_mutable = qualifiers & ML_QUALIFIER_MUTABLE;
  field->member.is_private = qualifiers & ML_QUALIFIER_PRIVATE;
  field->member.is_virtual = qualifiers & ML_QUALIFIER_VIRTUAL;
  return field;
}

MlClassField *ml_member(MlParser *parser, MlClassField *field, bool overriding,
                        MlAttributes attributes, int qualifiers, MlIdent name) {
  ml_member_spec(field, attributes, qualifiers, name)->overriding = overriding;
  if (field->member.is_virtual && field->member.value)
    ml_fail(parser, name.span, "a virtual member cannot have a definition");
  else if (field->member.is_virtual && overriding)
    ml_fail(parser, name.span, "a virtual member cannot override another");
  else if (!field->member.is_virtual && !field->member.value)
    ml_fail(parser, name.span, "a member without a definition must be virtual");
  return field;
}

MlClassField *ml_member_finish(MlClassField *field, Span span, MlAttributes attributes) {
  field->span = span;
  field->attributes = ml_attributes_join(field->attributes, attributes);
  return field;
}

/* Modules -------------------------------------------------------------------------------------- */

MlModule *ml_functor(Span span, MlFunctorParameters parameters, MlModule *body) {
  for (int i = parameters.count - 1; i >= 0; i--) {
    Span rest = i ? ml_span_join(parameters.at[i].span, span) : span;
    body = MODULE(rest, FUNCTOR, .functor = {parameters.at[i], body});
  }
  return body;
}

MlModuleType *ml_functor_type(Span span, MlFunctorParameters parameters, MlModuleType *result) {
  for (int i = parameters.count - 1; i >= 0; i--) {
    Span rest = i ? ml_span_join(parameters.at[i].span, span) : span;
    result = MODULE_TYPE(rest, FUNCTOR, .functor = {parameters.at[i], result});
  }
  return result;
}

MlWith *ml_with_type(Span span, MlTypeParameters parameters, MlLongName *name, MlType *manifest) {
  MlTypeDecl *decl = BOX(MlTypeDecl, .span = span, .name = ml_last_ident(name),
                         .parameters = parameters, .manifest = manifest);
  return BOX(MlWith, .kind = ML_WITH_TYPE, .span = span, .name = name, .type = decl);
}

/* Items ---------------------------------------------------------------------------------------- */

MlGroup ml_group_new(MlItem *item, MlSuffix suffix) {
  return (MlGroup){item, suffix.extension};
}

/* Each kind of member has a span and attributes; those after its keyword come first. */
#define ADD_MEMBER(group, members, member, range, leading)                                         \
  do {                                                                                             \
    (member)->span = (range);                                                                      \
    (member)->attributes = ml_attributes_join(leading, (member)->attributes);                      \
    (group)->item->span.end = (range).end;                                                         \
    VEC_PUSH((group)->item->members, member);                                                      \
  } while (0)

void ml_group_add_binding(MlParser *parser, MlGroup *group, Span span, MlAttributes attributes,
                          MlBinding *binding) {
  if (binding->punned && !group->extension.name)
    ml_fail(parser, binding->pattern->span, "expected parameters or `=` after %s",
            ml_quote(parser, binding->pattern->span));
  ADD_MEMBER(group, let.bindings, binding, span, attributes);
}

void ml_group_add_type(MlGroup *group, Span span, MlAttributes attributes, MlTypeDecl *decl) {
  ADD_MEMBER(group, types.decls, decl, span, attributes);
}

void ml_group_add_class(MlGroup *group, Span span, MlAttributes attributes, MlClassDecl *decl) {
  ADD_MEMBER(group, classes, decl, span, attributes);
}

void ml_group_add_module(MlGroup *group, Span span, MlAttributes attributes,
                         MlModuleBinding *binding) {
  ADD_MEMBER(group, modules.bindings, binding, span, attributes);
}

MlItem *ml_group_finish(MlGroup group) {
  return ml_item_suffix(group.item, (MlSuffix){.extension = group.extension});
}

MlItem *ml_item_suffix(MlItem *item, MlSuffix suffix) {
  item->attributes = ml_attributes_join(suffix.attributes, item->attributes);
  if (!suffix.extension.name)
    return item;
  MlExtension *extension = ml_attribute(item->span, suffix.extension, ml_item_payload(item));
  return ITEM(item->span, EXTENSION, .extension = extension);
}

MlItem *ml_module_item(Span span, MlSuffix suffix, MlModuleBinding *binding, bool destructive) {
  MlGroup group = ml_group_new(ITEM(span, MODULE, .modules = {.destructive = destructive}), suffix);
  ml_group_add_module(&group, span, suffix.attributes, binding);
  return ml_group_finish(group);
}

static void refuse_rebinding(MlParser *parser, const MlConstructorDecl *constructor) {
  if (constructor->rebinds)
    ml_fail(parser, constructor->span, "a signature cannot rebind a constructor");
}

MlItem *ml_as_specification(MlParser *parser, MlItem *item) {
  const MlItem *inner = item;
  if (item->kind == ML_ITEM_EXTENSION) {
    /* Only in `val%name ...` and its like does the payload start where the extension does. */
    MlPayload *payload = &item->extension->payload;
    if (payload->items.count == 1 && payload->items.at[0]->span.start == item->span.start) {
      payload->kind = ML_PAYLOAD_SIGNATURE;
      inner = payload->items.at[0];
    }
  }
  if (inner->kind == ML_ITEM_EXCEPTION)
    refuse_rebinding(parser, inner->exception);
  if (inner->kind == ML_ITEM_TYPE_EXTENSION)
    VEC_EACH (i, inner->type_extension->constructors)
      refuse_rebinding(parser, inner->type_extension->constructors.at[i]);
  return item;
}
