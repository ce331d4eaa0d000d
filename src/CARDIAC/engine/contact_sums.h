// Sums over each cell's contacts that are made on the host, now and then. All are collective.

#ifndef LMP_CARDIAC_CONTACT_SUMS_H
#define LMP_CARDIAC_CONTACT_SUMS_H

#include "engine/engine.h"

namespace Cardiac {

// A lower bound on the longest stable time step.
double stable_step(Engine &engine);

// The longest cell step, in ms, at which the load on the sarcomeres does not make them ring up.
double stable_load_step(Engine &engine);

// For each own slot, the force with which its contacts would lengthen it.
std::vector<double> tensions(Engine &engine);

}    // namespace Cardiac

#endif
