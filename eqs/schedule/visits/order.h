/* Orders of the attributes. An order is a sequence of visits in which each attribute stands once.
 *
 * Following one adds edges to a constructor's graph. On a site, a result waits for the inherited
 * attributes of its own visit and of earlier ones. On `@`, an inherited attribute waits for the
 * results of earlier visits. A program is *ordered* if one order, followed everywhere, leaves every
 * graph without a cycle. */
#ifndef EQS_SCHEDULE_VISITS_ORDER_H
#define EQS_SCHEDULE_VISITS_ORDER_H

#include "eqs/schedule/depends.h"

typedef struct {
  int visits;
  int *visit_of; /* For each attribute, from 0. */
  Bits *after;   /* For each attribute, those that are exchanged before it. */
} Order;

/* The attributes of one visit. */
Bits order_visit(const Depends *depends, const Order *order, int visit);

/* Two attributes of one tree, of which the first needs the second in this graph. */
typedef struct {
  const Graph *graph;
  const Vertex *later, *earlier;
} Precedence;
typedef VEC(Precedence) Precedences;

typedef struct {
  const Order *order; /* NULL if none was found. */
  bool gave_up;       /* Then there may still be one. */
  /* If there is none, perhaps a proof: each needs the attribute of the next, and the last that of
   * the first. */
  Precedences conflict;
} Ordering;

/* For a strongly non-circular program. */
Ordering order_find(const Depends *depends);

/* A stock of orders that grows until it serves every site of a strongly non-circular program. */
typedef struct OrderStock OrderStock;

OrderStock *order_stock(const Depends *depends);
/* One that suits the input. It suits every site too, if `order_find` finds one. */
const Order *order_stock_first(const OrderStock *stock);
/* Orders that the sites of a graph can follow together while `@` follows `own`: a map from the
 * vertex of each visited site. NULL once the stock has cost too many steps. */
const Map *order_stock_fit(OrderStock *stock, int graph, const Order *own);

#endif
