// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The /omp form of a CARDIAC style.

#ifndef LMP_CARDIAC_THREADED_H
#define LMP_CARDIAC_THREADED_H

namespace LAMMPS_NS {

template <class Style> class CardiacThreaded : public Style {
 public:
  template <class... Arguments>
  explicit CardiacThreaded(Arguments... arguments) : Style(arguments...)
  {
    this->threaded = true;
  }
};

}    // namespace LAMMPS_NS

#endif
