// The work of create_contacts, across ranks and periodic boundaries.

#ifndef LMP_CARDIAC_BONDING_H
#define LMP_CARDIAC_BONDING_H

#include "engine/team.h"
#include "tissue/cell.h"

namespace Cardiac {

struct Box {
  Vec3 low, period;    // the period is 0 along an axis that is not periodic
};

// Collective: bonds the cells of a group. Contacts that exist keep their history.
void bond(const Team &team, std::vector<Cell> &cells, int group, double gap, const Box &box);

// What holds a group together.
struct Census {
  std::int64_t cells = 0, contacts = 0, junctions = 0, end_to_end = 0;
  std::int64_t islands = 0;
  std::int64_t buried = 0;    // contacts that overlap by more than a radius
};

// Collective.
Census census(const Team &team, std::vector<Cell> &cells, int group);

}    // namespace Cardiac

#endif
