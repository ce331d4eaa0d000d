// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Every kernel. The SIMD and Kokkos back ends each compile all of this list.

#ifndef LMP_CARDIAC_KERNEL_LIST_H
#define LMP_CARDIAC_KERNEL_LIST_H

#include "engine/backend.h"
#include "engine/column_kernels.h"
#include "engine/electrics/clamp_kernel.h"
#include "engine/electrics/junction_kernel.h"
#include "engine/electrics/long_step_kernels.h"
#include "engine/material/lining_kernels.h"
#include "engine/material/sarcomere_kernel.h"
#include "engine/material/support_kernels.h"
#include "engine/measures/beat_kernel.h"
#include "engine/mechanics/contact_kernel.h"
#include "engine/mechanics/contact_terms.h"
#include "model/cell_step.h"

#include <array>

namespace Cardiac {

template <class... Works> struct KernelList {
  // For each kernel, in order, what make(a null pointer to it) gives.
  template <class Make> static auto table(const Make &make)
  {
    return std::array{make(static_cast<const Works *>(nullptr))...};
  }
};

// Those of mechanics come for each dimension.
template <int... D>
using KernelsIn = KernelList<
    ModelStep, Triage, ListAlert, MoveAlert, FeedAlert, Coast, TakeFromAlert, StoreVoltage,
    AddPulses, ContactTerms<D, DiscShares>..., ContactTerms<D, MatrixRow>..., KickAndDrift<D>...,
    JunctionCurrents, ScaleConductances, AdvanceGates, HoldVoltage, Collect<1>, DetectBeats,
    PackRows, UnpackRows, AddRows, SetSlots, ScaleColumn, ClearColumns, PartialSums,
    ContactForces<D, ContactKind::PLAIN>..., ContactForces<D, ContactKind::BREAKABLE>...,
    ContactForces<D, ContactKind::FULL>..., Collect<Space{D}.freedoms()>...,
    Collect<Space{D}.full_loads()>..., Drift<D>..., Kick<D>..., Tension<D>..., Watch<D>...,
    AddColumns, CopyRows, Glide, Displace, Deform<D>..., Brace<D>..., Transmit<D>..., PlaceCorners,
    CornerAreas, PullOfSupports, LoadOfEdges, CoupleSarcomeres<Rice>, CoupleSarcomeres<Land>>;
using Kernels = KernelsIn<2, 3>;

template <class Pointer> using KernelOf = std::remove_const_t<std::remove_pointer_t<Pointer>>;

}    // namespace Cardiac

#endif
