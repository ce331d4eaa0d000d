// A cell model as the rest of the package sees it at run time: tables and scalar functions.

#ifndef LMP_CARDIAC_MODEL_H
#define LMP_CARDIAC_MODEL_H

#include "model/variables.h"
#include "util/text.h"

#include <string>
#include <vector>

namespace Cardiac {

using Variables = std::vector<Variable>;

// The position of a name in a table, or -1.
int find(const Variables &table, const std::string &name);
Words names_of(const Variables &table);

// "NAME = X UNIT is outside its range, LOW to HIGH".
std::string out_of_range(const Variable &variable, double value);

struct Model {
  std::string name;    // "courtemanche+rice"
  int index;           // in BuiltInMyocytes
  Variables states, parameters, outputs;
  int gates;    // states 1 to `gates` are gates that depend on V, which is state 0, alone
  int constant_count, rate_count;
  bool contracts;

  // As in Myocyte.
  void (*derive)(const double *parameters, double *constants);
  const char *(*conflict)(const double *parameters);
  double (*damping)(const double *parameters);
  void (*start)(const double *parameters, double *states);
  void (*step_rates)(const double &V, const double *constants, double dt, double *rates);
  void (*stretch)(const double *states, const double *constants, double &value, double &rate);
  // The slopes of all states but the gates, and the outputs, with no applied current.
  void (*evaluate)(const double *states, const double *constants, double *slopes, double *outputs);

  std::vector<double> constants(const std::vector<double> &parameter_values) const;
  std::vector<double> published_state(const std::vector<double> &parameter_values) const;
};

const std::vector<Model> &built_in_models();

// Throws a Failure that lists the models.
const Model &model_named(const std::string &name);

}    // namespace Cardiac

#endif
