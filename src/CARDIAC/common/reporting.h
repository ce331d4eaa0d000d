// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// From the errors of the lower layers to those of LAMMPS.

#ifndef LMP_CARDIAC_REPORTING_H
#define LMP_CARDIAC_REPORTING_H

#include "error.h"
#include "util/error.h"

namespace LAMMPS_NS {

// Runs work that may throw a Cardiac::Failure on all ranks, and makes that a LAMMPS error.
template <class Work>
void reporting(Error *error, const char *file, int line, const std::string &who, const Work &work)
{
  try {
    work();
  } catch (const Cardiac::Failure &failure) {
    error->all(file, line, Error::NOPOINTER, "{}: {}", who, failure.what());
  }
}

}    // namespace LAMMPS_NS

#endif
