// Makes each usual slip in each word of a valid deck.

#ifndef CARDIAC_TEST_SLIPS_H
#define CARDIAC_TEST_SLIPS_H

#include "deck.h"

// Only lines that start with '>' are altered. In them, '~' marks a name that can be misspelt.
void expect_slips_are_named(const std::string &deck);

#endif
