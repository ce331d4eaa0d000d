// The direction of fibres anywhere in some bounds, from a variable that gives their angle.

#ifndef LMP_CARDIAC_FIBER_FIELD_H
#define LMP_CARDIAC_FIBER_FIELD_H

#include "cardiac_tissue.h"

namespace LAMMPS_NS {

class CardiacFiberField : protected Pointers {
 public:
  // Collective. Samples the variable on a square grid, the same on every rank.
  CardiacFiberField(LAMMPS *lmp, CardiacTissue &tissue, std::string variable,
                    const Cardiac::Bounds &bounds, double spacing);

  // That of the nearest sample, so that an abrupt change stays abrupt. Throws a Cardiac::Failure
  // where the variable is not finite.
  Cardiac::Vec3 at(const Cardiac::Vec3 &point) const;

 private:
  void sample(CardiacTissue &tissue, std::size_t first, std::size_t count);

  const std::string variable;
  Cardiac::Vec3 corner;
  double spacing;
  std::size_t columns, rows;
  std::vector<double> degrees;
};

}    // namespace LAMMPS_NS

#endif
