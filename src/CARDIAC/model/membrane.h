// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// A cell model with its parameter values: one entry of a parameter file, as a deck has changed it.

#ifndef LMP_CARDIAC_MEMBRANE_H
#define LMP_CARDIAC_MEMBRANE_H

#include "model/model_files.h"

namespace Cardiac {

class Membrane {
 public:
  // What a number does to a parameter.
  struct Effect {
    enum Kind {
      SET,
      SCALE,
      PARTIAL_SCALE,    // the number is a severity from 0 to 1; at 1 it multiplies by `size`
      PARTIAL_ADD,      // likewise, and adds `size`
      BLOCK             // the number is a dose, and `size` the one that halves the parameter
    };
    int parameter;
    Kind kind;
    double size = 0.0, hill = 1.0;
    std::string modifier{};    // that a partial effect belongs to
  };

  // An effect whose number each cell has for itself.
  struct Variation : Effect {
    std::string variable;
  };

  Membrane(std::string name, const Entry &entry);

  // A parameter is its last set value, else the file's, plus every addition, times every factor.
  void change(const Effect &effect, double number);
  void vary(const Effect &effect, const std::string &variable);

  // A cell's values are its model's states, then its variations.
  Words value_names() const;
  std::vector<double> parameters(const double *values) const;
  // Of a cell on which no variation acts.
  std::vector<double> shared_parameters() const { return totals(shared); }
  void drop_variations();
  double capacitance(const double *values) const;
  double shared_capacitance() const { return shared[Cm].total(); }

  // Throws a Failure if a parameter is out of range. With null, skips those that vary.
  void check_parameters(const double *values) const;

  // Fixes the step, in ms, and tabulates the rates for it unless they differ between cells.
  void set_step(double ms);
  double step() const { return dt; }
  const std::vector<double> &rate_table() const { return table; }

  const std::string name;
  const Model &model;
  std::vector<Variation> variations;

 private:
  struct Terms {
    double base, offset = 0.0, factor = 1.0;

    void take(const Effect &effect, double number);
    double total() const { return (base + offset) * factor; }
  };
  static std::vector<double> totals(const std::vector<Terms> &terms);
  bool rates_depend_on(int parameter) const;

  int Cm;    // its place among the parameters
  std::vector<Terms> shared;
  std::vector<double> table;
  double dt = 0.0;
};

}    // namespace Cardiac

#endif
