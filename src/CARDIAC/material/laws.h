// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The passive laws of pair style cardiac/material.

#ifndef LMP_CARDIAC_LAWS_H
#define LMP_CARDIAC_LAWS_H

#include "material/guccione.h"
#include "material/holzapfel.h"

#include <tuple>

namespace Cardiac {

// A new law is a header like these, and its name in this list.
using Laws = std::tuple<Guccione, Holzapfel>;
constexpr int MOST_LAW_PARAMETERS = 8;

// The energy density and the stress of the law that has this place in the list, lane by lane.
// parameter(i) gives the value of its parameter i.
template <class T, int LAW = 0, class Parameter>
CARDIAC_INLINE void apply_law(const T &law, const Parameter &parameter, const Symmetric<T> &C,
                              T &energy, Symmetric<T> &stress)
{
  if constexpr (LAW < std::tuple_size_v<Laws>) {
    using Law = std::tuple_element_t<LAW, Laws>;
    constexpr int COUNT = MEMBERS<Law::template Parameters>;
    static_assert(COUNT <= MOST_LAW_PARAMETERS);
    if (const auto chosen = law == T(double(LAW)); any(chosen)) {
      T values[COUNT];
      for (int i = 0; i < COUNT; ++i) values[i] = parameter(i);
      Symmetric<T> own;
      const auto &named = as<Law::template Parameters>(static_cast<const T *>(values));
      energy = select(chosen, Law::energy(C, named, own), energy);
      stress = Symmetric<T>::of([&](int i) { return select(chosen, own[i], stress[i]); });
    }
    apply_law<T, LAW + 1>(law, parameter, C, energy, stress);
  }
}

}    // namespace Cardiac

#endif
