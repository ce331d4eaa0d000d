// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The parsers that we wrote, for fuzzing. Each may accept its bytes or throw a Failure.

#ifndef CARDIAC_TEST_PARSERS_H
#define CARDIAC_TEST_PARSERS_H

#include <string>
#include <vector>

struct Parser {
  const char *name;
  void (*parse)(const std::string &bytes);
  // Valid inputs, from files under the current folder, which is the repository's top.
  std::vector<std::string> (*samples)();
};

const std::vector<Parser> &parsers();

#endif
