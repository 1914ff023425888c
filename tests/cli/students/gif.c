/* A student's LZW as in GIF, or with -DTIFF as in TIFF: `gif -c` or `gif -d`, on standard input and output.
 * Compile with -DFAULT=NAME for one of the mistakes below. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
  NONE,
  CLEARS_OFTEN, /* no mistake */
  NEVER_CLEARS, /* no mistake in GIF */
  WIDTH_LATE,
  WIDTH_EARLY,
  WIDTH_STUCK,
  OTHER_BIT_ORDER,
  GROWS_PAST_12_BITS,
  NO_END_CODE,
  STARTS_AT_259,
};
#ifndef FAULT
#define FAULT NONE
#endif
#ifndef TIFF
#define TIFF 0
#endif

enum { CLEAR = 256, END, FIRST = FAULT == STARTS_AT_259 ? 259 : 258, ROOM = 1 << 17 };
static const int limit = FAULT == GROWS_PAST_12_BITS ? ROOM : 4096;
static const int clear_at = FAULT == CLEARS_OFTEN ? 700 : FAULT == NONE && TIFF ? 4094 : limit;
static int parent[ROOM], child[ROOM], sibling[ROOM], next = FIRST;
static unsigned char last[ROOM];
static int byte, used;

static int width(int entries) {
  int bits = 9;
  entries += TIFF + (FAULT == WIDTH_EARLY) - (FAULT == WIDTH_LATE);
  while (FAULT != WIDTH_STUCK && entries > 1 << bits && 1 << bits < limit) bits++;
  return bits;
}

static int place(int bit, int bits) { return (FAULT == OTHER_BIT_ORDER) != TIFF ? bits - 1 - bit : bit; }

static void put(int value, int bits) {
  for (int bit = 0; bit < bits; bit++) {
    byte |= (value >> place(bit, bits) & 1) << place(used, 8);
    if (++used < 8) continue;
    putchar(byte);
    byte = used = 0;
  }
}

static int get(int bits) {
  int value = 0;
  for (int bit = 0; bit < bits; bit++, used = (used + 1) % 8) {
    if (used == 0 && (byte = getchar()) == EOF) exit(1);
    value |= (byte >> place(used, 8) & 1) << place(bit, bits);
  }
  return value;
}

static void add(int phrase, int symbol) {
  if (next == limit) return;
  parent[next] = phrase;
  last[next] = symbol;
  sibling[next] = child[phrase];
  child[phrase] = next++;
}

static void clear(void) {
  memset(child, 0, next * sizeof *child);
  next = FIRST;
}

static void encode(void) {
  put(CLEAR, 9);
  int phrase = getchar();
  for (int symbol; (symbol = getchar()) != EOF;) {
    int longer = child[phrase];
    while (longer && last[longer] != symbol) longer = sibling[longer];
    if (!longer) put(phrase, width(next));
    if (!longer && next == clear_at && FAULT != NEVER_CLEARS) {
      put(CLEAR, width(next + 1));
      clear();
    } else if (!longer) {
      add(phrase, symbol);
    }
    phrase = longer ? longer : symbol;
  }
  if (phrase != EOF) put(phrase, width(next++));
  if (FAULT != NO_END_CODE) put(END, width(next));
  put(0, (8 - used) % 8);
}

static int first_symbol(int code) { return code < 256 ? code : first_symbol(parent[code]); }

static void spell(int code) {
  if (code > 255) spell(parent[code]);
  putchar(code < 256 ? code : last[code]);
}

static void decode(void) {
  for (int code, previous = CLEAR; (code = get(width(next + (previous != CLEAR)))) != END; previous = code) {
    if (code == CLEAR) {
      clear();
      continue;
    }
    if (code > next - (previous == CLEAR)) exit(1);
    if (previous != CLEAR) add(previous, first_symbol(code == next ? previous : code));
    spell(code);
  }
}

int main(int count, char** arguments) {
  if (count != 2) return 2;
  strcmp(arguments[1], "-c") == 0 ? encode() : decode();
  return 0;
}
