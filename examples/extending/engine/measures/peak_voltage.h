// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The highest voltage that each cell has had, and when.

#ifndef LMP_CARDIAC_PEAK_VOLTAGE_H
#define LMP_CARDIAC_PEAK_VOLTAGE_H

#include "engine/electrics/electrics.h"

namespace Cardiac {

class PeakVoltage : public Observer {
 public:
  enum Number { VOLTAGE, TIME, SIZE };    // in a cell's FixData

  PeakVoltage(Engine &engine, FixKey key) : engine(engine), key(key) {}

  void after_cell_step(const Instant &now) override
  {
    const double *voltage = engine.find<Electrics>()->voltage.read()[0];
    engine.for_each_fix_data(key, SIZE, [&](int slot, const Cell & /*cell*/, double *peak) {
      if (voltage[slot] <= peak[VOLTAGE]) return;
      peak[VOLTAGE] = voltage[slot];
      peak[TIME] = now.time;
    });
  }

 private:
  Engine &engine;
  const FixKey key;
};

}    // namespace Cardiac

#endif
