// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef FIX_CLASS
// clang-format off
FixStyle(platelet/flow/omp,FixPlateletFlowThreaded);
// clang-format on
#else

#ifndef LMP_FIX_PLATELET_FLOW_OMP_H
#define LMP_FIX_PLATELET_FLOW_OMP_H

#include "fix_platelet_flow.h"

#endif
#endif
