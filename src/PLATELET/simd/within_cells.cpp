// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The step of flow/tracer.h for the usual case, a platelet that stays in its cell, with one
// platelet in each SIMD lane.

#include "flow/carrier.h"
#include "util/pack_pair.h"

#include <algorithm>

namespace Platelet {
namespace {

using Cardiac::Lanes;
using Cardiac::Pack;
using Wide = Cardiac::PackPair;
constexpr int HALF = Lanes<Pack>::COUNT, WIDTH = Lanes<Wide>::COUNT;

// A record that is all doubles, in each lane, from a function that loads a part of a lane's record.
template <class Record, class Load> CARDIAC_INLINE Record transposed(const Load &load)
{
  constexpr int SIZE = sizeof(Record) / sizeof(Wide);
  Record record;
  auto *columns = reinterpret_cast<Wide *>(&record);
  CARDIAC_UNROLL
  for (int part = 0; part < SIZE; part += HALF) {
    const int first = std::min(part, SIZE - HALF);    // the last part may overlap
    Pack a[HALF], b[HALF];
    CARDIAC_UNROLL
    for (int lane = 0; lane < HALF; ++lane) {
      a[lane] = load(lane, first);
      b[lane] = load(HALF + lane, first);
    }
    Lanes<Pack>::transpose(a);
    Lanes<Pack>::transpose(b);
    CARDIAC_UNROLL
    for (int column = 0; column < HALF; ++column)
      if (first + column >= part) columns[first + column] = {a[column], b[column]};
  }
  return record;
}

template <class Record> CARDIAC_INLINE Pack part_of(const Record &record, int first)
{
  return Lanes<Pack>::load(reinterpret_cast<const double *>(&record) + first);
}

// One coordinate of consecutive atoms.
CARDIAC_INLINE Wide coordinate(Triples x, int axis)
{
  constexpr int TRIPLES[] = {0, 3, 6, 9, 12, 15, 18, 21};
  return {Lanes<Pack>::gather(&x[0][axis], TRIPLES), Lanes<Pack>::gather(&x[HALF][axis], TRIPLES)};
}

CARDIAC_INLINE Heading<Wide> heading_of(const Wide &phi)
{
  const auto [sin_a, cos_a] = xsimd::sincos(phi.a);
  const auto [sin_b, cos_b] = xsimd::sincos(phi.b);
  return {{cos_a, cos_b}, {sin_a, sin_b}};
}

CARDIAC_INLINE auto within(const Span &span, const Wide &x)
{
  return x >= Wide(span.low) && x < Wide(span.high);
}

struct Step {
  Pose<Wide> end;
  Cardiac::PackPairMask valid;
};

template <bool BENT, class Body>
CARDIAC_INLINE Step step_in_cells(const Flow &flow, const int *cells, const Frame<Wide> &frame,
                                  const Body &body, const Pose<Wide> &start, double step)
{
  Variation<Wide> bend;
  if constexpr (BENT)
    bend = transposed<Variation<Wide>>(
        [&](int lane, int first) { return part_of(flow.mesh.bends[cells[lane]], first); });
  const Field<double> *before = flow.instant.before->velocities.data();
  const Field<double> *after = flow.instant.after->velocities.data();
  const Pack weight(flow.instant.weight);
  const auto velocity = transposed<Field<Wide>>([&](int lane, int first) {
    const Pack earlier = part_of(before[cells[lane]], first);
    return earlier + weight * (part_of(after[cells[lane]], first) - earlier);
  });

  Local<Wide> first = frame.straight(start.x, start.y);
  if constexpr (BENT) first = unbend(bend, first, first.at);
  const Heading<Wide> heading = heading_of(start.phi);
  const Pose<Wide> guess = body.rate(ambient_of(velocity, first), heading);

  const Pose<Wide> middle = start.advanced(guess, 0.5 * step);
  const Point<Wide> shift = first.gradient * Point<Wide>{middle.x - start.x, middle.y - start.y};
  Local<Wide> second{{first.at.x + shift.x, first.at.y + shift.y}, first.gradient};
  if constexpr (BENT) second = unbend(bend, frame.straight(middle.x, middle.y), second.at);
  const Pose<Wide> end = start.advanced(
      body.rate(ambient_of(velocity, second), heading.turned(0.5 * step * guess.phi)), step);

  // The end's local coordinates are extrapolated, which in a bent cell errs by less than the
  // margin.
  const Point<Wide> rest = second.gradient * Point<Wide>{end.x - middle.x, end.y - middle.y};
  Wide beyond = frame.beyond({second.at.x + rest.x, second.at.y + rest.y});
  if constexpr (BENT) beyond += 4.0 * frame.bent * (rest.x * rest.x + rest.y * rest.y);
  const Wide edge(Place::TOLERANCE);
  return {end, beyond <= edge && max(frame.beyond(first.at), frame.beyond(second.at)) <= edge &&
                   within(flow.across_x, end.x) && within(flow.across_y, end.y) &&
                   within(flow.across_x, start.x) && within(flow.across_y, start.y) &&
                   abs(end.phi) < Wide(HUGE_VAL)};
}

CARDIAC_INLINE FreeBody<Wide> free_bodies(const Carrier &carrier, int first)
{
  if (carrier.model != Model::FULL) return {{0.0, 0.0, 0.0}};
  const Swarm &swarm = carrier.swarm;
  return {{Lanes<Wide>::load(&swarm.bretherton[first]), Lanes<Wide>::load(&swarm.along[first]),
           Lanes<Wide>::load(&swarm.across[first])}};
}

// Advances the platelets that stay in their cells, of those that `wanted` picks.
template <class Body>
CARDIAC_INLINE Cardiac::PackPairMask advance_lanes(const Flow &flow, const Body &body,
                                                   const int *cells, Triples x, double *phi,
                                                   const Wide &wanted, double step)
{
  const Pose<Wide> start{coordinate(x, 0), coordinate(x, 1), Lanes<Wide>::load(phi)};
  const auto frame = transposed<Frame<Wide>>(
      [&](int lane, int part) { return part_of(flow.mesh.frames[cells[lane]], part); });
  const Step result = any(frame.bent > Wide(0.0))
                          ? step_in_cells<true>(flow, cells, frame, body, start, step)
                          : step_in_cells<false>(flow, cells, frame, body, start, step);

  const auto moves = result.valid && wanted > Wide(0.0);
  double new_x[WIDTH], new_y[WIDTH];
  Lanes<Wide>::store(new_x, select(moves, result.end.x, start.x));
  Lanes<Wide>::store(new_y, select(moves, result.end.y, start.y));
  Lanes<Wide>::store(phi, select(moves, result.end.phi, start.phi));
  for (int lane = 0; lane < WIDTH; ++lane) {
    x[lane][0] = new_x[lane];
    x[lane][1] = new_y[lane];
  }
  return moves;
}

CARDIAC_INLINE void list_unmoved(const Carrier &carrier, const Cardiac::PackPairMask &moved,
                                 int first, int count, std::vector<int> &others)
{
  if (all(moved)) return;
  double flags[WIDTH];
  Lanes<Wide>::store(flags, select(moved, Wide(1.0), Wide(0.0)));
  for (int lane = 0; lane < count; ++lane)
    if (flags[lane] == 0.0 && carrier.carries(first + lane)) others.push_back(first + lane);
}

CARDIAC_INLINE bool carries_all(const Carrier &carrier, int first)
{
  int missing = 0;
  for (int i = first; i < first + WIDTH; ++i)
    missing |= int((carrier.mask[i] & carrier.group) == 0) | int(carrier.swarm.cell[i] < 0);
  return missing == 0;
}

CARDIAC_INLINE void prefetch_lanes(const Carrier &carrier, int first)
{
  if (first + WIDTH > carrier.count) return;
  const Swarm &swarm = carrier.swarm;
  Cardiac::prefetch(carrier.x[first], 3 * WIDTH);
  for (const auto *column : {&swarm.phi, &swarm.bretherton, &swarm.along, &swarm.across})
    Cardiac::prefetch(&(*column)[first], WIDTH);
  __builtin_prefetch(&carrier.mask[first]);
  __builtin_prefetch(&swarm.cell[first]);
}

// Lanes with loads, or with gaps. The swarm's arrays are padded, but LAMMPS's are not.
[[gnu::noinline]] Cardiac::PackPairMask advance_any_lanes(const Carrier &carrier, int first,
                                                          int count, double step)
{
  LoadedBody<double> bodies[WIDTH] = {};
  int cells[WIDTH] = {};
  double wanted[WIDTH] = {}, x[WIDTH][3] = {};
  for (int lane = 0; lane < count; ++lane) {
    if (!carrier.carries(first + lane)) continue;
    bodies[lane] = carrier.body(first + lane);
    cells[lane] = carrier.swarm.cell[first + lane];
    wanted[lane] = 1.0;
  }
  std::copy_n(carrier.x[first], 3 * count, x[0]);
  const auto body =
      transposed<LoadedBody<Wide>>([&](int lane, int part) { return part_of(bodies[lane], part); });
  const auto moved = advance_lanes(carrier.flow, body, cells, x, &carrier.swarm.phi[first],
                                   Lanes<Wide>::load(wanted), step);
  std::copy_n(x[0], 3 * count, carrier.x[first]);
  return moved;
}

}    // namespace

// Flattened, since a call of sincos would empty the vector registers.
[[gnu::flatten]] void Carrier::advance_within_cells(int begin, int end, double step,
                                                    std::vector<int> &others) const
{
  for (int first = begin; first < end; first += WIDTH) {
    prefetch_lanes(*this, first + Cardiac::SLOTS_AHEAD);
    const int lanes = std::min(WIDTH, end - first);
    const auto moved = !force && lanes == WIDTH && carries_all(*this, first)
                           ? advance_lanes(flow, free_bodies(*this, first), &swarm.cell[first],
                                           x + first, &swarm.phi[first], 1.0, step)
                           : advance_any_lanes(*this, first, lanes, step);
    list_unmoved(*this, moved, first, lanes, others);
  }
}

}    // namespace Platelet
