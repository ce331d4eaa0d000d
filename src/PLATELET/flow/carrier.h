// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Moves the platelets of one rank through a flow.

#ifndef LMP_PLATELET_CARRIER_H
#define LMP_PLATELET_CARRIER_H

#include "flow/tracer.h"
#include "particle/swarm.h"

namespace Platelet {

// LAMMPS's per-atom vectors, three numbers to an atom.
using Triples = double (*)[3];

struct Carrier {
  const Flow &flow;
  Swarm &swarm;
  int count;
  const int *mask;
  int group;
  Triples x, force, torque;    // the last two are null if nothing but the fluid acts
  Model model;
  double viscosity;
  int threads;

  bool carries(int i) const { return (mask[i] & group) && swarm.cell[i] >= 0; }
  Pose<double> pose(int i) const { return {x[i][0], x[i][1], swarm.phi[i]}; }
  LoadedBody<double> body(int i) const;

  // Returns those that have stopped, as Swarm::LEFT or Swarm::OUTSIDE, or have crossed a periodic
  // face.
  std::vector<int> advance(double step) const;
  // Sets velocities and spins, and returns the largest rate of strain or spin at a platelet.
  double measure(Triples velocity, Triples spin) const;
  // Finds every platelet's cell, with no trust in what it was.
  void locate() const;

 private:
  // Advances those from `begin` to `end` that stay in their cells, and lists the others.
  void advance_within_cells(int begin, int end, double step, std::vector<int> &others) const;
  bool advance_one(int i, double step) const;
};

}    // namespace Platelet

#endif
