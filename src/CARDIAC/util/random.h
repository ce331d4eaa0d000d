// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Random numbers that depend on a seed and on the number of a thing alone, so that any number of
// ranks draws the same. SplitMix64 (Steele, Lea and Flood, 2014): the standard's engines are slow
// to seed.

#ifndef LMP_CARDIAC_RANDOM_H
#define LMP_CARDIAC_RANDOM_H

#include <cmath>
#include <cstdint>

namespace Cardiac {

class Random {
 public:
  Random(std::uint64_t seed, std::uint64_t thing) :
      state(scrambled(scrambled(seed) + thing * STRIDE))
  {
  }

  std::uint64_t bits() { return scrambled(state += STRIDE); }
  // In (0, 1).
  double uniform() { return (static_cast<double>(bits() >> 12U) + 0.5) * 0x1p-52; }
  double normal()
  {
    const double radius = std::sqrt(-2.0 * std::log(uniform()));
    return radius * std::cos(2.0 * M_PI * uniform());
  }

 private:
  static constexpr std::uint64_t STRIDE = 0x9e3779b97f4a7c15U;

  static std::uint64_t scrambled(std::uint64_t bits)
  {
    bits = (bits ^ (bits >> 30U)) * 0xbf58476d1ce4e5b9U;
    bits = (bits ^ (bits >> 27U)) * 0x94d049bb133111ebU;
    return bits ^ (bits >> 31U);
  }

  std::uint64_t state;
};

}    // namespace Cardiac

#endif
