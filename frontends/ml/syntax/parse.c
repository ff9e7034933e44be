#include "frontends/ml/syntax/parse.h"

#include "frontends/ml/syntax/errors.h"
#include "frontends/ml/syntax/tokens.h"
#include "frontends/ml/syntax/walk.h"

/* The parser's stack bounds nesting to the right. A chain such as `a + b + c` grows to the left
 * and needs no stack, so the finished tree is measured, by a walk that stops at the limit. */
typedef struct {
  MlParser *parser;
  MlVisitor visitor;
  int depth;
} Gauge;

static bool descend(Gauge *gauge, Span span) {
  if (gauge->depth == ML_NESTING_LIMIT)
    ml_fail_too_deep(gauge->parser, span);
  if (gauge->parser->failed)
    return false;
  gauge->depth++;
  return true;
}

#define DEFINE_MEASURE(what, Node)                                                                 \
  static bool measure_##what(void *context, const Node *node) {                                    \
    Gauge *gauge = context;                                                                        \
    if (descend(gauge, node->span)) {                                                              \
      ml_walk_##what##_children(&gauge->visitor, node);                                            \
      gauge->depth--;                                                                              \
    }                                                                                              \
    return false;                                                                                  \
  }

DEFINE_MEASURE(expr, MlExpr)
DEFINE_MEASURE(pattern, MlPattern)
DEFINE_MEASURE(type, MlType)
DEFINE_MEASURE(module, MlModule)
DEFINE_MEASURE(module_type, MlModuleType)
DEFINE_MEASURE(item, MlItem)
DEFINE_MEASURE(class, MlClass)
DEFINE_MEASURE(class_type, MlClassType)

static bool enter_payload(void *context, const MlAttribute *attribute) {
  (void)context, (void)attribute;
  return true;
}

static void check_nesting(MlParser *parser) {
  Gauge gauge = {.parser = parser};
  gauge.visitor = (MlVisitor){.context = &gauge,
                              .expr = measure_expr,
                              .pattern = measure_pattern,
                              .type = measure_type,
                              .module = measure_module,
                              .module_type = measure_module_type,
                              .item = measure_item,
                              .class_expr = measure_class,
                              .class_type = measure_class_type,
                              .attribute = enter_payload,
                              .extension = enter_payload};
  ml_walk_items(&gauge.visitor, parser->file->items);
}

static const MlFile *parse(Names *names, const Source *source, bool is_interface,
                           Diagnostics *diagnostics) {
  MlFile *file = BOX(MlFile, .source = source, .is_interface = is_interface);
  MlParser parser = {.names = names, .file = file, .diagnostics = diagnostics};
  ml_tokens_start(&parser);
  if (ml_yyparse(&parser) == 0)
    check_nesting(&parser);
  return parser.failed ? NULL : file;
}

const MlFile *ml_parse_implementation(Names *names, const Source *source,
                                      Diagnostics *diagnostics) {
  return parse(names, source, false, diagnostics);
}

const MlFile *ml_parse_interface(Names *names, const Source *source, Diagnostics *diagnostics) {
  return parse(names, source, true, diagnostics);
}
