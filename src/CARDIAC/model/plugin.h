// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Makes a shared library of an ionic model: its source is the model's header, this one, and
// CARDIAC_PLUGIN(the model's struct). tools/import-cellml writes and compiles that.

#ifndef LMP_CARDIAC_PLUGIN_H
#define LMP_CARDIAC_PLUGIN_H

#include "util/pack_pair.h"

#include "model/model_table.h"
#include "util/processor.h"

namespace Cardiac {

// By value, for the reason given in simd/kernels.cpp.
template <class Cell>
__attribute__((flatten)) void advance_plugin(const CellStep &shared, int begin, int end)
{
  const CellStep step = shared;
  step.run_model<Cell, PackPair>(begin, end);
}

template <class... Cells> const ModelTable *plugin_tables(std::tuple<Cells...> /*list*/, int *count)
{
  static ModelTable tables[] = {table_of<Cells>()...};
  *count = 0;
  ((tables[(*count)++].functions.advance = advance_plugin<Cells>), ...);
  return tables;
}

}    // namespace Cardiac

#define CARDIAC_PLUGIN_OF(Cells)                                                               \
  extern "C" __attribute__((visibility("default"))) const int cardiac_compiled_for =           \
      Cardiac::COMPILED_FOR;                                                                   \
  extern "C" __attribute__((visibility("default"))) const Cardiac::ModelTable *cardiac_plugin( \
      int *version, int *count)                                                                \
  {                                                                                            \
    *version = Cardiac::PLUGIN_VERSION;                                                        \
    return Cardiac::plugin_tables(Cells(), count);                                             \
  }

#define CARDIAC_PLUGIN(Ionic) CARDIAC_PLUGIN_OF(Cardiac::Family<Ionic>)
// Without the contraction models.
#define CARDIAC_IONIC_PLUGIN(Ionic) CARDIAC_PLUGIN_OF(std::tuple<Cardiac::Myocyte<Ionic>>)

#endif
