/* The generic walk over a syntax tree. It reaches every node once, a parent before its children,
 * and children in the order of the text, except that a function comes before its arguments and a
 * node's attributes before its children. */
#ifndef EQS_FRONTENDS_ML_SYNTAX_WALK_H
#define EQS_FRONTENDS_ML_SYNTAX_WALK_H

#include "frontends/ml/syntax/ast.h"

/* Each callback may be NULL, and returns whether to go on into the node's children. To act after
 * the children, call ml_walk_..._children from the callback and return false. */
typedef struct {
  void *context;
  bool (*expr)(void *context, const MlExpr *expr);
  bool (*pattern)(void *context, const MlPattern *pattern);
  bool (*type)(void *context, const MlType *type);
  bool (*binding)(void *context, const MlBinding *binding);
  bool (*module)(void *context, const MlModule *module);
  bool (*module_type)(void *context, const MlModuleType *type);
  bool (*item)(void *context, const MlItem *item);
  bool (*class_expr)(void *context, const MlClass *class_expr);
  bool (*class_type)(void *context, const MlClassType *type);
  bool (*class_field)(void *context, const MlClassField *field);
  /* Payloads are not code of the program: the walk enters one only if its callback says so. */
  bool (*attribute)(void *context, const MlAttribute *attribute);
  bool (*extension)(void *context, const MlExtension *extension);
} MlVisitor;

/* A NULL node is skipped. */
void ml_walk_items(const MlVisitor *visitor, MlItems items);
void ml_walk_item(const MlVisitor *visitor, const MlItem *item);
void ml_walk_expr(const MlVisitor *visitor, const MlExpr *expr);
void ml_walk_pattern(const MlVisitor *visitor, const MlPattern *pattern);
void ml_walk_type(const MlVisitor *visitor, const MlType *type);
void ml_walk_binding(const MlVisitor *visitor, const MlBinding *binding);
void ml_walk_module(const MlVisitor *visitor, const MlModule *module);
void ml_walk_module_type(const MlVisitor *visitor, const MlModuleType *type);
void ml_walk_class(const MlVisitor *visitor, const MlClass *class_expr);
void ml_walk_class_type(const MlVisitor *visitor, const MlClassType *type);
void ml_walk_class_field(const MlVisitor *visitor, const MlClassField *field);

/* The same, without the callback on the node itself. */
void ml_walk_item_children(const MlVisitor *visitor, const MlItem *item);
void ml_walk_expr_children(const MlVisitor *visitor, const MlExpr *expr);
void ml_walk_pattern_children(const MlVisitor *visitor, const MlPattern *pattern);
void ml_walk_type_children(const MlVisitor *visitor, const MlType *type);
void ml_walk_binding_children(const MlVisitor *visitor, const MlBinding *binding);
void ml_walk_module_children(const MlVisitor *visitor, const MlModule *module);
void ml_walk_module_type_children(const MlVisitor *visitor, const MlModuleType *type);
void ml_walk_class_children(const MlVisitor *visitor, const MlClass *class_expr);
void ml_walk_class_type_children(const MlVisitor *visitor, const MlClassType *type);
void ml_walk_class_field_children(const MlVisitor *visitor, const MlClassField *field);

#endif
