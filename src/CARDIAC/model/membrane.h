// A cell model with its parameter values: one entry of a parameter file, as a deck has changed it.

#ifndef LMP_CARDIAC_MEMBRANE_H
#define LMP_CARDIAC_MEMBRANE_H

#include "model/model_files.h"

namespace Cardiac {

class Membrane {
 public:
  // A number that each cell has for itself, and that sets or scales a parameter.
  struct Variation {
    int parameter;
    bool scales;
    std::string variable;
  };

  Membrane(std::string name, const Entry &entry);

  // A parameter is its last set value, else the file's, times every scale.
  void change(int parameter, bool scales, double value);
  void vary(const Variation &variation);

  // A cell's values are its model's states, then its variations.
  Words value_names() const;
  std::vector<double> parameters(const double *values) const;
  double capacitance(const double *values) const;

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
  std::vector<double> shared_parameters() const;
  bool rates_depend_on(int parameter) const;

  std::vector<double> base, factor, table;
  double dt = 0.0;
};

}    // namespace Cardiac

#endif
