// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The /kk form of a CARDIAC fix or pair style. Its data and kernels are those of the engine, which
// atom style cardiac/kk puts in Kokkos's memory and execution space.

#ifndef LMP_CARDIAC_KOKKOS_STYLE_H
#define LMP_CARDIAC_KOKKOS_STYLE_H

#include "atom_masks.h"
#include "kokkos_type.h"

namespace LAMMPS_NS {

template <class Style> class CardiacKokkos : public Style {
 public:
  template <class... Arguments> explicit CardiacKokkos(Arguments... arguments) : Style(arguments...)
  {
    this->kokkosable = 1;
    this->execution_space = ExecutionSpaceFromDevice<LMPDeviceType>::space;
    // No per-atom array is touched in an ordinary step; the others ask for what they need.
    this->datamask_read = this->datamask_modify = EMPTY_MASK;
  }
};

}    // namespace LAMMPS_NS

#endif
