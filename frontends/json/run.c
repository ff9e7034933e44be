/* A run's terms may nest far deeper than readers of JSON allow, and share their subterms. So they
 * stand in one flat table, each once, and all else refers to them by index. */
#include "frontends/json/run.h"

#include "frontends/json/program.h"

enum { LONGEST_TEXT = 64 << 20 };

/* The terms are numbered by their structure alone, so both engines give the same table. */
typedef struct {
  const Store *store;
  Map by_value;     /* Value -> one more than its index. */
  Map by_structure; /* The same from its head and the indexes of its children, as a text. */
  Values terms;
} Table;

/* -1 if it has none yet. */
static int known_index(const Table *table, Value value) {
  return map_get_int(&table->by_value, (const void *)value) - 1;
}

static int arity_of(Value value) {
  return value_is_tree(value) ? value_cell(value)->arity : 0;
}

/* Its children have their indexes. */
static void add_term(Table *table, Value value) {
  Buf key = {0};
  buf_string(&key, arity_of(value) ? value_constructor(table->store, value)
                                   : value_text(table->store, value));
  for (int i = 1; i <= arity_of(value); i++)
    buf_format(&key, " %d", known_index(table, value_child(value, i)));
  int number = map_get_int(&table->by_structure, buf_text(&key));
  if (!number) {
    VEC_PUSH(table->terms, value);
    number = table->terms.count;
    map_put_int(&table->by_structure, buf_text(&key), number);
  }
  map_put_int(&table->by_value, (const void *)value, number);
}

/* `null` for no value. */
static Json *json_index(Table *table, Value value) {
  if (!value)
    return NULL;
  Values pending = {0};
  VEC_PUSH(pending, value);
  while (pending.count) {
    Value top = VEC_LAST(pending);
    int before = pending.count;
    bool is_new = known_index(table, top) < 0;
    for (int i = arity_of(top); is_new && i >= 1; i--)
      if (known_index(table, value_child(top, i)) < 0)
        VEC_PUSH(pending, value_child(top, i));
    if (pending.count > before)
      continue;
    pending.count--;
    if (is_new)
      add_term(table, top);
  }
  return json_number(known_index(table, value));
}

static void write_terms(JsonWriter *writer, const Table *table) {
  json_start_list(writer, "terms");
  for (int i = 0; i < table->terms.count && sink_goes_on(writer->out); i++) {
    Value value = table->terms.at[i];
    Json *record = json_record();
    if (value_is_tree(value)) {
      json_put(record, "constructor", json_text(value_constructor(table->store, value)));
      Json *children = json_put(record, "children", json_list());
      for (int child = 1; child <= arity_of(value); child++)
        json_push(children, json_number(known_index(table, value_child(value, child))));
    } else if (value_is_reference(value)) {
      json_put(record, "reference", json_text(value_path(value)));
    } else {
      json_put_literal(record, value_literal(value));
    }
    json_write_item(writer, record);
  }
  json_end_list(writer);
}

/* Whole, or else `null`. */
static Json *json_value_text(const Store *store, Value value) {
  Sink text = {.limit = LONGEST_TEXT};
  value_print(&text, store, value);
  return sink_finish(&text) ? json_bytes(buf_text(&text.text), text.text.length) : NULL;
}

static void write_values(JsonWriter *writer, Table *table, NameList asked, const Answer *answer) {
  if (answer->outcome != OUTCOME_VALUES) {
    json_write_field(writer, "values", NULL);
    return;
  }
  json_start_list(writer, "values");
  VEC_EACH (i, asked) {
    Json *record = json_record();
    json_put(record, "attribute", json_text(asked.at[i]));
    json_put(record, "text", json_value_text(table->store, answer->values.at[i]));
    json_put(record, "term", json_index(table, answer->values.at[i]));
    json_write_item(writer, record);
  }
  json_end_list(writer);
}

static Json *json_statistics(Statistics statistics) {
  Json *record = json_record();
  json_put(record, "cells", json_number(statistics.cells));
  json_put(record, "equations", json_number(statistics.equations));
  json_put(record, "visits", json_number(statistics.visits));
  return record;
}

static void write_trace(JsonWriter *writer, const Trace *trace) {
  const Source *source = trace->store->program->source;
  json_start_list(writer, "trace");
  for (int i = 0; i < trace->deductions.count && sink_goes_on(writer->out); i++) {
    const Deduction *deduction = &trace->deductions.at[i];
    Json *record = json_record();
    json_put(record, "rule", json_text(rule_name(deduction->rule)));
    json_put(record, "left", json_text(deduction->left));
    json_put(record, "right", json_text(deduction->right));
    json_put(record, "position",
             deduction->equation ? json_position(source, deduction->equation->span) : NULL);
    json_write_item(writer, record);
  }
  json_end_list(writer);
}

static Json *json_node(Table *table, const TreeNode *node) {
  Json *record = json_record();
  json_put(record, "variable", json_text(node->label.text));
  json_put(record, "parent", node->parent < 0 ? NULL : json_number(node->parent));
  json_put(record, "step", json_text(node->step));
  json_put(record, "term", json_index(table, node->value));
  Json *inherited = json_put(record, "inherited", json_record());
  Json *synthesized = json_put(record, "synthesized", json_record());
  VEC_EACH (i, node->decorations) {
    Decoration decoration = node->decorations.at[i];
    json_put(decoration.is_inherited ? inherited : synthesized, decoration.attribute,
             json_index(table, decoration.value));
  }
  return record;
}

static void write_tree(JsonWriter *writer, Table *table, const Tree *tree) {
  json_start_list(writer, "tree");
  for (int i = 0; i < tree->nodes.count && sink_goes_on(writer->out); i++)
    json_write_item(writer, json_node(table, &tree->nodes.at[i]));
  json_end_list(writer);
}

void json_write_run(Sink *out, const Store *store, const Request *request, const Answer *answer) {
  Table table = {.store = store, .by_structure.keys = &MAP_STRING_KEYS};
  JsonWriter writer = json_start(out, "run");
  json_write_field(&writer, "engine",
                   json_text(answer->engine == ENGINE_DEMAND ? "demand" : "visits"));
  write_values(&writer, &table, request->asked, answer);
  json_write_field(&writer, "statistics", json_statistics(answer->statistics));
  if (answer->trace)
    write_trace(&writer, answer->trace);
  if (answer->tree)
    write_tree(&writer, &table, answer->tree);
  write_terms(&writer, &table);
  json_end(&writer);
}
