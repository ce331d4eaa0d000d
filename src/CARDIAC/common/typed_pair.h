// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// A pair style with no settings, and with coefficients for each pair of types that do not mix.

#ifndef LMP_CARDIAC_TYPED_PAIR_H
#define LMP_CARDIAC_TYPED_PAIR_H

#include "pair.h"
#include "util/type_pairs.h"

namespace LAMMPS_NS {

class CardiacArgs;

class CardiacTypedPair : public Pair {
 public:
  CardiacTypedPair(LAMMPS *lmp, const std::string &name);
  ~CardiacTypedPair() override;

  void settings(int narg, char **arg) override;
  void coeff(int narg, char **arg) override;
  void init_style() override;
  double init_one(int i, int j) override;

 protected:
  // Keeps the coefficients of one pair_coeff line, and returns their place in its list.
  virtual int read(CardiacArgs &args) = 0;

  // The line of each pair of types that this run uses.
  template <class Coefficients>
  Cardiac::TypePairs<Coefficients> in_use(const std::vector<Coefficients> &lines) const
  {
    Cardiac::TypePairs<Coefficients> chosen(line_in_use.types());
    for (int a = 1; a <= line_in_use.types(); ++a)
      for (int b = a; b <= line_in_use.types(); ++b)
        if (line_in_use(a, b)) chosen.set(a, b, lines[*line_in_use(a, b)]);
    return chosen;
  }

  const std::string who;
  Cardiac::TypePairs<int> line_in_use;

 private:
  void allocate();

  Cardiac::TypePairs<int> line_given;
};

}    // namespace LAMMPS_NS

#endif
