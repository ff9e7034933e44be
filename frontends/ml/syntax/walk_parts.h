/* What walk.c and walk_module.c share: the walks over parts that have no callback of their own. */
#ifndef EQS_FRONTENDS_ML_SYNTAX_WALK_PARTS_H
#define EQS_FRONTENDS_ML_SYNTAX_WALK_PARTS_H

#include "frontends/ml/syntax/walk.h"

/* Defines ml_walk_`what`, which asks `callback` whether to walk the node's children. */
#define ML_DEFINE_WALK(what, Node, callback, node)                                                 \
  void ml_walk_##what(const MlVisitor *visitor, const Node *node) {                                \
    if (node && (!visitor->callback || visitor->callback(visitor->context, node)))                 \
      ml_walk_##what##_children(visitor, node);                                                    \
  }

void ml_walk_attribute(const MlVisitor *visitor, const MlAttribute *attribute);
void ml_walk_attributes(const MlVisitor *visitor, MlAttributes attributes);
void ml_walk_extension(const MlVisitor *visitor, const MlExtension *extension);
void ml_walk_types(const MlVisitor *visitor, MlTypes types);
void ml_walk_annotation(const MlVisitor *visitor, MlAnnotation annotation);
void ml_walk_bindings(const MlVisitor *visitor, MlBindings bindings);
void ml_walk_parameters(const MlVisitor *visitor, MlParameters parameters);
void ml_walk_arguments(const MlVisitor *visitor, MlArguments arguments);
void ml_walk_object(const MlVisitor *visitor, MlObject object);
void ml_walk_constructor_decl(const MlVisitor *visitor, const MlConstructorDecl *decl);

#endif
