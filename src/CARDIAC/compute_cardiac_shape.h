#ifdef COMPUTE_CLASS
// clang-format off
ComputeStyle(cardiac/shape,ComputeCardiacShape);
// clang-format on
#else

#ifndef LMP_COMPUTE_CARDIAC_SHAPE_H
#define LMP_COMPUTE_CARDIAC_SHAPE_H

#include "compute.h"
#include "engine/tissue_shape.h"

#include <optional>

namespace LAMMPS_NS {

class ComputeCardiacShape : public Compute {
 public:
  ComputeCardiacShape(LAMMPS *lmp, int narg, char **arg);

  void init() override { shape.reset(); }
  void compute_vector() override;

 private:
  const std::string who;
  std::optional<Cardiac::TissueShape> shape;
  bigint chosen_at_build = -1;
  std::array<double, 3> ratios{};
};

}    // namespace LAMMPS_NS

#endif
#endif
