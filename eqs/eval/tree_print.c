/* The decorated tree as an outline, and as a graph for Graphviz. */
#include "eqs/eval/tree.h"

#include "eqs/base/dot.h"

enum { INDENT = 2 };

static const char *decoration_text(const Tree *tree, Decoration decoration) {
  return mem_format("%s %s = %s", decoration.is_inherited ? "↓" : "↑", decoration.attribute,
                    tree_value(tree, decoration.value));
}

static const char *label_text(Label label) {
  return label.path ? mem_format("%s = %s", label.text, label.path) : label.text;
}

/* A node with a new name starts at the margin again. */
void tree_print(Sink *out, const Tree *tree) {
  for (int i = 0; i < tree->nodes.count && sink_goes_on(out); i++) {
    const TreeNode *node = &tree->nodes.at[i];
    buf_repeat(&out->text, ' ', INDENT * node->label.steps);
    buf_format(&out->text, "%s: %s\n", label_text(node->label), tree_head(tree, node));
    VEC_EACH (j, node->decorations) {
      buf_repeat(&out->text, ' ', INDENT * (node->label.steps + 1));
      buf_format(&out->text, "%s\n", decoration_text(tree, node->decorations.at[j]));
    }
  }
}

static const char *colour_of(Decoration decoration) {
  if (!decoration.value)
    return "#fbd5d5";
  return decoration.is_inherited ? "#dcebfa" : "#e0f3da";
}

static void draw_node(Buf *out, const Tree *tree, int index) {
  const TreeNode *node = &tree->nodes.at[index];
  const char *head = tree_head(tree, node);
  if (!node->is_open) {
    buf_format(out, "  n%d [shape=plaintext, width=0, height=0, label=%s];\n", index,
               dot_quote(head));
    return;
  }
  buf_format(out,
             "  n%d [label=<<table border=\"1\" color=\"#777777\" cellborder=\"0\" "
             "cellspacing=\"0\" cellpadding=\"4\">\n"
             "    <tr><td><font color=\"#777777\">%s:</font> <b>%s</b></td></tr>\n",
             index, dot_markup(label_text(node->label)), dot_markup(head));
  VEC_EACH (i, node->decorations) {
    Decoration decoration = node->decorations.at[i];
    buf_format(out, "    <tr><td align=\"left\" bgcolor=\"%s\">%s</td></tr>\n",
               colour_of(decoration), dot_markup(decoration_text(tree, decoration)));
  }
  buf_string(out, "  </table>>];\n");
}

/* Children stand in order. A computed tree hangs on a broken line, with its name. */
static void draw_edge(Buf *out, const TreeNode *node, int index) {
  buf_format(out, "  n%d -> n%d", node->parent, index);
  if (node->kind != STEP_CHILD)
    buf_format(out, " [style=dashed, label=%s]", dot_quote(mem_format(" %s", node->step)));
  buf_string(out, ";\n");
}

void tree_draw(Sink *out, const Tree *tree) {
  buf_string(&out->text,
             "digraph tree {\n"
             "  graph [ordering=out, ranksep=0.25];\n"
             "  node [shape=plain, fontname=\"Helvetica\", fontsize=11];\n"
             "  edge [arrowhead=none, color=\"#777777\", fontname=\"Helvetica\", fontsize=9];\n");
  for (int i = 0; i < tree->nodes.count && sink_goes_on(out); i++) {
    draw_node(&out->text, tree, i);
    if (i)
      draw_edge(&out->text, &tree->nodes.at[i], i);
  }
  buf_string(&out->text, "}\n");
}
