// The random numbers of one platelet. They depend on the seed and on its number alone, so that any
// number of ranks makes the same platelets.

#ifndef LMP_PLATELET_DRAWS_H
#define LMP_PLATELET_DRAWS_H

#include "particle/shape.h"

#include <cstdint>

namespace Platelet {

class Draws {
 public:
  Draws(std::uint64_t seed, std::uint64_t platelet);

  // In (0, 1).
  double uniform();
  // From the paper's truncated normal distributions, in um.
  Shape shape();

 private:
  double truncated_normal(double mean, double deviation, double low, double high);

  std::uint64_t state;
};

}    // namespace Platelet

#endif
