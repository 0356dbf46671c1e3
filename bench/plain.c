// The plain table-driven Turing loop. Usage: plain 1RB1LB_1LA1RH STEPS, in the busy-beaver notation.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static unsigned char tape[1 << 24];

int main(int count, char **arguments) {
  struct { unsigned char write, next; signed char move; } table[26][4];
  if (count != 3) return 2;
  int states = 0;
  for (char *row = strtok(arguments[1], "_"); row; row = strtok(NULL, "_"), states++) {
    for (int seen = 0; *row; seen++, row += 3) {
      table[states][seen].write = row[0] - '0';
      table[states][seen].move = row[1] == 'R' ? 1 : -1;
      table[states][seen].next = row[2] - 'A';
    }
  }
  long steps = 0, limit = atol(arguments[2]), head = sizeof tape / 2;
  for (int state = 0; state < states && steps < limit; steps++) {
    int seen = tape[head];
    tape[head] = table[state][seen].write;
    head += table[state][seen].move;
    state = table[state][seen].next;
  }
  printf("%ld\n", steps);
}
