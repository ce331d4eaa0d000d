// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Whether this processor can run code that was compiled for a particular one.

#ifndef LMP_CARDIAC_PROCESSOR_H
#define LMP_CARDIAC_PROCESSOR_H

#include <string>

namespace Cardiac {

// The widest vector instructions of x86-64 that the including file is compiled for. Plugins store
// these numbers.
#if defined(__AVX512F__)
constexpr int COMPILED_FOR = 4;
#elif defined(__AVX2__)
constexpr int COMPILED_FOR = 3;
#elif defined(__AVX__)
constexpr int COMPILED_FOR = 2;
#else
constexpr int COMPILED_FOR = 1;
#endif

// Throws if this processor lacks them. `remedy` says how to get code that it can run.
void require_instructions(int compiled_for, const std::string &code, const std::string &remedy);

// That of simd/. It is data, so that reading it runs none of those instructions.
extern const int KERNELS_COMPILED_FOR;

}    // namespace Cardiac

#endif
