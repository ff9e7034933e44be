#include "eqs/codegen/scope.h"

enum { INDENT = 2, DEEPEST_INDENT = 24 };

typedef struct {
  int routine; /* The first that mentions it. */
  bool used, shared, thunk;
  bool declared; /* In this writing. */
} CVariable;

Scope scope_new(void) {
  return (Scope){.variables.keys = &MAP_STRING_KEYS};
}

void scope_restart(Scope *scope, Buf *out, int depth) {
  *scope = (Scope){scope->variables, .out = out, .depth = depth};
  MAP_EACH (entry, scope->variables)
    ((CVariable *)entry->value)->declared = false;
}

void scope_line(Scope *scope, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  buf_repeat(scope->out, ' ',
             INDENT * (scope->depth < DEEPEST_INDENT ? scope->depth : DEEPEST_INDENT));
  buf_string(scope->out, mem_vformat(format, arguments));
  buf_char(scope->out, '\n');
  va_end(arguments);
}

const char *scope_temporary(Scope *scope) {
  const char *name = mem_format("t%d", ++scope->temporaries);
  CVariable *fresh = NEW(CVariable); /* The last writing may have given the name to another. */
  fresh->routine = scope->routine;
  map_put(&scope->variables, name, fresh);
  return name;
}

static CVariable *mention(Scope *scope, const char *name) {
  CVariable *variable = map_get(&scope->variables, name);
  if (!variable) {
    variable = NEW(CVariable);
    variable->routine = scope->routine;
    map_put(&scope->variables, name, variable);
  }
  variable->shared |= variable->routine != scope->routine;
  return variable;
}

static const char *expression(const CVariable *variable, const char *name) {
  return variable->shared ? mem_format("f->%s%s", name, variable->thunk ? ".value" : "") : name;
}

void scope_receive(Scope *scope, const char *name, const char *value) {
  CVariable *variable = mention(scope, name);
  if (variable->shared || (value && variable->used))
    scope_assign(scope, name, value ? value : name);
  variable->declared = true;
}

void scope_add_thunk(Scope *scope, const char *name, const char *routine) {
  CVariable *variable = mention(scope, name);
  variable->thunk = variable->shared = true;
  scope_line(scope, "f->%s = (Thunk){0, %s};", name, routine);
}

void scope_assign(Scope *scope, const char *name, const char *value) {
  CVariable *variable = mention(scope, name);
  scope_line(scope, "%s%s = %s;", variable->shared || variable->declared ? "" : "Value ",
             expression(variable, name), value);
  variable->declared = true;
}

void scope_declare(Scope *scope, const char *name) {
  CVariable *variable = mention(scope, name);
  if (!variable->shared && !variable->declared)
    scope_line(scope, "Value %s;", name);
  variable->declared = true;
}

const char *scope_use(Scope *scope, const char *name) {
  CVariable *variable = mention(scope, name);
  variable->used = true;
  return expression(variable, name);
}

void scope_print_frame(Buf *out, const Scope *scope) {
  for (int thunks = true; thunks >= false; thunks--)
    MAP_EACH (entry, scope->variables) {
      const CVariable *variable = entry->value;
      if (variable->shared && variable->thunk == thunks)
        buf_format(out, "  %s %s;\n", thunks ? "Thunk" : "Value", (const char *)entry->key);
    }
}
