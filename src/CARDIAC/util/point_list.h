// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Lists of points as text.

#ifndef LMP_CARDIAC_POINT_LIST_H
#define LMP_CARDIAC_POINT_LIST_H

#include "util/text.h"

#include <array>

namespace Cardiac {

struct ListedPoints {
  std::string name;                             // may be empty
  std::vector<std::array<double, 3>> points;    // those of one line
};

// Each line has a name or not, and from 1 to `most` points. The first may be the count of the
// others, as in openCARP's files, or name the columns. Throws a Failure that names the line.
std::vector<ListedPoints> read_point_list(const std::string &text, const std::string &file,
                                          std::size_t most);

}    // namespace Cardiac

#endif
