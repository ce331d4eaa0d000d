// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Flows and decks for the tests of PLATELET, in units micro. VTK's own writers make the files.

#ifndef PLATELET_TEST_FLOWS_H
#define PLATELET_TEST_FLOWS_H

#include "../deck.h"

#include <array>
#include <cmath>
#include <functional>

using XY = std::array<double, 2>;
using Velocity = std::function<XY(double x, double y)>;

// A rectangle of cells, each with points of its own.
struct Grid {
  Velocity velocity;
  int cell_type = 28;    // biquadratic quadrilaterals
  XY low{0.0, 0.0}, high{100.0, 100.0};
  int columns = 5, rows = 5;
  std::function<XY(double, double)> warp{};
  int components = 3;
  bool on_cells = false;

  // The name's ending chooses the format: .vtk, .binary.vtk, .vtu, .ascii.vtu, .vtp, .vti, .vtr.
  std::string write(const std::string &name) const;
};

// Moves the inside of the default rectangle, and leaves its sides in place.
XY wavy(double x, double y);

constexpr double SHEAR_RATE = 5e-6;    // 5 per second
XY shear(double x, double y);          // at rest at y = 50
XY poiseuille(double x, double y);     // 1 mm/s between y = 0 and 100
XY linear(double x, double y);
XY still(double x, double y);

// A .pvd file of times and files.
std::string collection(const std::string &name, const std::map<double, std::string> &snapshots);

std::string vessel(const std::string &boundary = "f f p",
                   const std::string &bounds = "0 100 0 100");
std::string flow_fix(const std::string &file, const std::string &keywords = "");
std::string platelet_at(double x, double y, const std::string &keywords = "");
std::string crowd(int count);

// The largest error of velocity, vorticity and shear rate at random points of the default vessel.
double field_error(const std::string &file, const Velocity &u, const std::string &keywords = "");

// The particles of Table 2 of Minakowska et al., with results of a separate boundary-integral code
// and of quadrature, for a viscosity of 3.
struct Particle {
  Row shape;         // Lx Ly Lz alpha_top alpha_bot
  Row moments;       // volume yc Jz
  Row resistance;    // Kx Ky Qz Cz Gx Gy Hz
  double r, period_times_shear, wobble;

  std::string by_network() const;
  std::string exact() const;
};
extern const std::array<Particle, 5> TABLE_2;

#endif
