// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The entry points of tools/fuzz. An input's first byte chooses the parser.

#include "parsers.h"

#include "util/error.h"

#include <cstdint>
#include <fstream>

// The last argument is the corpus, which gets the valid samples.
extern "C" int LLVMFuzzerInitialize(int *count, char ***arguments)
{
  for (std::size_t n = 0; n < parsers().size(); ++n) {
    int serial = 0;
    for (const auto &sample : parsers()[n].samples())
      std::ofstream(Cardiac::message((*arguments)[*count - 1], "/", parsers()[n].name, ++serial))
          << static_cast<char>(n) << sample;
  }
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t *data, std::size_t size)
{
  try {
    if (size > 0) parsers()[data[0] % parsers().size()].parse({data + 1, data + size});
  } catch (const Cardiac::Failure &) {    // a clean refusal
  }
  return 0;
}
