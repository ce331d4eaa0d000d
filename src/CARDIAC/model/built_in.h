// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The models that are compiled into the package.

#ifndef LMP_CARDIAC_BUILT_IN_H
#define LMP_CARDIAC_BUILT_IN_H

#include "model/courtemanche.h"
#include "model/land.h"
#include "model/maccannell.h"
#include "model/myocyte.h"
#include "model/rice.h"

#include <tuple>

// CMake writes it from the option CARDIAC_MODELS.
#if __has_include("cardiac_models.h")
#include "cardiac_models.h"
#else
#define CARDIAC_IMPORTED_MODELS
#endif

namespace Cardiac {

// An ionic model alone and, if it has calcium, with each contraction model.
template <class Ionic>
using Family =
    std::conditional_t<Ionic::HAS_CALCIUM,
                       std::tuple<Myocyte<Ionic>, Myocyte<Ionic, Rice>, Myocyte<Ionic, Land>>,
                       std::tuple<Myocyte<Ionic>>>;

template <class... Ionics> using Families = decltype(std::tuple_cat(Family<Ionics>()...));

// A new ionic model is a header like these, and its name in this list.
using BuiltInMyocytes = Families<Courtemanche, MacCannell CARDIAC_IMPORTED_MODELS>;

}    // namespace Cardiac

#endif
