// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Makes each usual mistake in each word of a valid deck.

#ifndef CARDIAC_TEST_BAD_INPUT_H
#define CARDIAC_TEST_BAD_INPUT_H

#include "deck.h"

// Only lines that start with '>' are altered. In them, '~' marks a name that can be misspelt.
// A line is not cut after a word that ends in @, where it would ask for millions of cells.
void expect_bad_input_is_named(const std::string &deck);

#endif
