/* Puts the links of chains together again, in any order.
 *
 * A chain may go through the tree several times. Each *round* has its own pair of attributes and
 * passes every site, and each update belongs to one round. The constructor in which the chain
 * starts hands the result of one round to the next. */
#ifndef EQS_SCHEDULE_ORDERING_WIRING_H
#define EQS_SCHEDULE_ORDERING_WIRING_H

#include "eqs/schedule/ordering/chains.h"

/* A link in one round. */
typedef struct {
  const Variable *site, *in, *out;
  int round;
} Turn;
typedef VEC(Turn) Turns;

/* By round. The first of `before` and the last of `after` are the names that the user wrote. */
typedef struct {
  NameList before, after;
} Rounds;

typedef struct {
  const Chains *chains;
  Rounds *rounds; /* For each chain. */
  Turns *turns;   /* For each thread, in the order of running, and so by round. */
} Wiring;

/* `round_of` maps the address of an update's ChainLink to its round, which is 0 if it is absent.
 * Within a round, the links are in their written order. */
Wiring wiring_new(const Chains *chains, const Map *round_of);

typedef enum {
  WIRES_NONE,   /* No value passes from link to link. */
  WIRES_LEAST,  /* Only the dependencies that every order within the rounds has. */
  WIRES_SERIAL, /* The order of the turns. */
  WIRES_FINAL,  /* The same, but a constructor in which nothing has moved stays as it is written. */
} Wires;

/* It has the blocks of the written program, and all its declarations but `commute`. */
Program *wiring_program(const Wiring *wiring, Wires wires);

#endif
