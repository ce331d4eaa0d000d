// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "util/processor.h"

#include "util/error.h"

namespace Cardiac {
namespace {

const char *lacking([[maybe_unused]] int compiled_for)
{
#if defined(__x86_64__) && defined(__GNUC__)
  if (compiled_for >= 2 && !__builtin_cpu_supports("avx")) return "AVX";
  if (compiled_for >= 3 && !__builtin_cpu_supports("avx2")) return "AVX2";
  if (compiled_for >= 4 && !__builtin_cpu_supports("avx512f")) return "AVX-512";
#endif
  return nullptr;
}

}    // namespace

void require_instructions(int compiled_for, const std::string &code, const std::string &remedy)
{
  if (const char *missing = lacking(compiled_for))
    throw Failure(code, " needs ", missing, ", which this processor lacks. ", remedy);
}

}    // namespace Cardiac
