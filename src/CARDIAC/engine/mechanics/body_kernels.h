// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Velocity Verlet for rigid cells that change shape: Drift before the forces, Kick after them.

#ifndef LMP_CARDIAC_BODY_KERNELS_H
#define LMP_CARDIAC_BODY_KERNELS_H

#include "engine/array.h"
#include "tissue/clump.h"
#include "tissue/contact_law.h"

namespace Cardiac {

// The columns of a tissue's arrays.
struct Space {
  int dimension;

  // Velocities and loads have one for each freedom: those along the axes, then the turns.
  CARDIAC_INLINE constexpr int freedoms() const { return dimension + turns_in(dimension); }
  // Where a freedom is among x, y, z, rx, ry and rz.
  constexpr int among_six(int freedom) const
  {
    return freedom < dimension ? freedom : freedom + 6 - freedoms();
  }
  // With full contacts, loads have two more: the forces on spacing and on radius.
  CARDIAC_INLINE constexpr int on_spacing() const { return freedoms(); }
  CARDIAC_INLINE constexpr int on_radius() const { return freedoms() + 1; }
  CARDIAC_INLINE constexpr int full_loads() const { return freedoms() + 2; }

  // The pose is what contacts read, and what ghosts therefore have. It begins with the position.
  // Only a solid cell has a side. Velocities are half a step old.
  CARDIAC_INLINE constexpr int axis() const { return dimension; }
  CARDIAC_INLINE constexpr int side() const { return 2 * dimension; }
  CARDIAC_INLINE constexpr int radius() const { return dimension == 2 ? 4 : 9; }
  CARDIAC_INLINE constexpr int spacing() const { return radius() + 1; }
  CARDIAC_INLINE constexpr int radius_rate() const { return radius() + 2; }
  CARDIAC_INLINE constexpr int spacing_rate() const { return radius() + 3; }
  CARDIAC_INLINE constexpr int velocity() const { return radius() + 4; }
  CARDIAC_INLINE constexpr int pose_columns() const { return velocity() + freedoms(); }
};

// `column(c)` gives the value of column c of the pose.
template <int D, class T, class Load> CARDIAC_INLINE MovingClump<D, T> clump_of(const Load &column)
{
  constexpr Space S{D};
  const auto vector = [&](int first) {
    return vec_of<D, T>([&](int i) { return column(first + i); });
  };
  Frame<D, T> frame;
  frame.axis = vector(S.axis());
  if constexpr (D == 2)
    frame.side = frame.axis.left();
  else
    frame.side = vector(S.side());
  const Vec<D, T> step = frame.axis * column(S.spacing());
  const Turn<D, T> spin = turn_of<D, T>([&](int i) { return column(S.velocity() + D + i); });
  return {vector(0),
          vector(S.velocity()),
          step,
          swept(spin, step) + frame.axis * column(S.spacing_rate()),
          spin,
          column(S.radius()),
          column(S.radius_rate()),
          frame};
}

// What stays fixed about a cell during a run.
struct BodyConstants {
  enum Row {
    HALF_STEP_PER_MASS,    // for each freedom; 0 if it is held
    // For a solid cell, whose moments of inertia are A about its axis and B across it:
    AXIAL_EASE = HALF_STEP_PER_MASS + 6,    // (B / A - 1) B / (dt / 2)
    GYROSCOPIC,                             // B - A
    DRAG_BEFORE,                            // 1 - drag dt / 2
    DRAG_AFTER,                             // 1 / (1 + drag dt / 2)
    RESIZES,                                // 1 or 0
    DISCS,
    REST_RADIUS,
    REST_LENGTH,
    PER_INTERVALS,    // 1 / (discs - 1)
    CONTENT,
    STRESS_PER_FORCE,    // kPa; 0 if the cell feels no load
    FIT_MIDDLE,
    FIT_SCALE,
    FIT
  };
  static constexpr int ROWS = FIT + RadiusFit::TERMS;
  static constexpr int RIGID_ROWS = DISCS + 1;    // all that the cells of a material have

  const int *block;    // of each block of slots
  const double *values;

  CARDIAC_INLINE const double *of(int slot) const
  {
    return values + Offset(block[slot / BLOCK]) * BLOCK + slot % BLOCK;
  }
  template <class T> CARDIAC_INLINE static T load(const double *of_slot, int row)
  {
    return Lanes<T>::load(of_slot + Offset(row) * BLOCK);
  }
};

// What half a step adds to each freedom's velocity, from the loads and Euler's equations.
template <int D, class T>
CARDIAC_INLINE void half_step(const double *c, const Reading &load,
                              [[maybe_unused]] const Vec<D, T> &axis,
                              [[maybe_unused]] const T *velocity, int slot, T *gain)
{
  using C = BodyConstants;
  const auto ease = [&](int i) { return C::load<T>(c, C::HALF_STEP_PER_MASS + i); };
  for (int i = 0; i < Space{D}.freedoms(); ++i) gain[i] = load.load<T>(i, slot) * ease(i);
  if constexpr (D == 3) {
    const Vector3<T> spin{velocity[3], velocity[4], velocity[5]};
    const Vector3<T> precession =
        spin.cross(axis) * (C::load<T>(c, C::GYROSCOPIC) * spin.dot(axis));
    const T axial = C::load<T>(c, C::AXIAL_EASE) * axis.dot({gain[3], gain[4], gain[5]});
    for (int i = 0; i < 3; ++i) gain[3 + i] += ease(3 + i) * (precession[i] + axial * axis[i]);
  }
}

// Half a step of acceleration, then a whole step of motion and of resizing.
template <int D> struct Drift {
  static constexpr const char *LABEL = "cardiac:drift";
  static constexpr int FREEDOMS = Space{D}.freedoms();
  using C = BodyConstants;

  Writing pose;
  Reading velocity, load;
  BodyConstants constants;
  const double *stretch, *stretch_rate;    // null if there is no cell model
  double since_cell_step;                  // ms
  double dt;
  int *misshapen;    // set to 1 + the slot of a cell whose discs cannot take its length

  template <class T> CARDIAC_INLINE void run(int begin, int end) const
  {
    for (int slot = begin; slot < end; slot += Lanes<T>::COUNT) {
      pose.prefetch_ahead<T>(Space{D}.pose_columns(), slot);
      velocity.prefetch_ahead<T>(FREEDOMS, slot);
      load.prefetch_ahead<T>(FREEDOMS, slot);
      move<T>(slot);
      if (stretch) resize<T>(slot);
    }
  }

 private:
  template <class T> CARDIAC_INLINE void move(int slot) const
  {
    constexpr Space S{D};
    const auto vector = [&](int first) {
      return vec_of<D, T>([&](int i) { return pose.load<T>(first + i, slot); });
    };
    const double *c = constants.of(slot);
    Vec<D, T> axis = vector(S.axis());
    T v[FREEDOMS], gain[FREEDOMS];
    for (int i = 0; i < FREEDOMS; ++i) v[i] = velocity.load<T>(i, slot);
    half_step<D, T>(c, load, axis, v, slot, gain);
    for (int i = 0; i < FREEDOMS; ++i) {
      v[i] = v[i] * C::load<T>(c, C::DRAG_BEFORE) + gain[i];
      pose.store(S.velocity() + i, slot, v[i]);
    }
    for (int i = 0; i < D; ++i) pose.store(i, slot, pose.load<T>(i, slot) + dt * v[i]);

    const Turn<D, T> angle = turn_of<D, T>([&](int i) { return dt * v[D + i]; });
    axis = unit<T>(turned<T>(axis, angle));
    for (int i = 0; i < D; ++i) pose.store(S.axis() + i, slot, axis[i]);
    if constexpr (D == 3) {
      const Vec<D, T> side = unit<T>(untwisted<D, T>(turned<T>(vector(S.side()), angle), axis));
      for (int i = 0; i < D; ++i) pose.store(S.side() + i, slot, side[i]);
    }
  }

  // A step turns a cell very little: series for sine and cosine, and one Newton step to length 1.
  template <class T>
  CARDIAC_INLINE static Vec<D, T> turned(const Vec<D, T> &vector, const Turn<D, T> &angle)
  {
    const Vec<D, T> once = swept(angle, vector), twice = swept(angle, once);
    return vector + once + twice * T(0.5) + swept(angle, twice) * T(1.0 / 6.0);
  }
  template <class T> CARDIAC_INLINE static Vec<D, T> unit(const Vec<D, T> &nearly)
  {
    return nearly * (1.5 - 0.5 * nearly.dot(nearly));
  }

  template <class T> CARDIAC_INLINE void resize(int slot) const
  {
    using L = Lanes<T>;
    const double *c = constants.of(slot);
    const auto resizes = C::load<T>(c, C::RESIZES) > T(0.0);
    if (!any(resizes)) return;
    const T now = L::load(stretch + slot) + since_cell_step * L::load(stretch_rate + slot);
    const T length = now * C::load<T>(c, C::REST_LENGTH);
    const T t = (now - C::load<T>(c, C::FIT_MIDDLE)) * C::load<T>(c, C::FIT_SCALE);
    T even(0.0), odd(0.0);    // two short chains are faster than one long one
    for (int power = RadiusFit::TERMS - 2; power >= 0; power -= 2) {
      even = even * square(t) + C::load<T>(c, C::FIT + power);
      odd = odd * square(t) + C::load<T>(c, C::FIT + power + 1);
    }
    T radius = C::load<T>(c, C::REST_RADIUS) * (1.0 + (now - 1.0) * (even + t * odd));

    const auto unfitted = resizes && abs(t) > T(1.0);
    if (any(unfitted)) {
      double lengths[L::COUNT], radii[L::COUNT];
      L::store(lengths, select(unfitted, length, T(0.0)));
      for (int lane = 0; lane < L::COUNT; ++lane)
        radii[lane] = lengths[lane] == 0.0 ? 0.0 : exact_radius(slot + lane, lengths[lane]);
      radius = select(unfitted, L::load(radii), radius);
    }
    const T spacing = (length - 2.0 * radius) * C::load<T>(c, C::PER_INTERVALS);
    change(Space{D}.radius(), Space{D}.radius_rate(), slot, resizes, radius);
    change(Space{D}.spacing(), Space{D}.spacing_rate(), slot, resizes, spacing);
  }

  template <class Mask, class T>
  CARDIAC_INLINE void change(int column, int rate_column, int slot, const Mask &where,
                             const T &to) const
  {
    const T before = pose.load<T>(column, slot), after = select(where, to, before);
    pose.store(column, slot, after);
    pose.store(rate_column, slot, (after - before) * (1.0 / dt));
  }

  CARDIAC_INLINE double exact_radius(int slot, double length) const
  {
    const double *c = constants.of(slot);
    const Clump rest = Clump::of_length(static_cast<int>(C::load<double>(c, C::DISCS)),
                                        C::load<double>(c, C::REST_RADIUS),
                                        C::load<double>(c, C::REST_LENGTH), D == 3);
    if (length > rest.shortest() && length <= rest.longest()) return rest.resized(length).radius;
    if (!*misshapen) *misshapen = 1 + slot;
    return pose[Space{D}.radius()][slot];
  }
};

// The second half step of acceleration. Drag is trapezoidal, so no rate limits the step.
template <int D> struct Kick {
  static constexpr const char *LABEL = "cardiac:kick";
  static constexpr int FREEDOMS = Space{D}.freedoms();

  Reading pose, load;
  Writing velocity;
  BodyConstants constants;

  template <class T> CARDIAC_INLINE void run(int begin, int end) const
  {
    constexpr Space S{D};
    for (int slot = begin; slot < end; slot += Lanes<T>::COUNT) {
      const double *c = constants.of(slot);
      T v[FREEDOMS], gain[FREEDOMS];
      for (int i = 0; i < FREEDOMS; ++i) v[i] = pose.load<T>(S.velocity() + i, slot);
      const auto axis = vec_of<D, T>([&](int i) { return pose.load<T>(S.axis() + i, slot); });
      half_step<D, T>(c, load, axis, v, slot, gain);
      if constexpr (D == 3) {    // precession from the step's last spin, or it would feed itself
        T last[FREEDOMS];
        for (int i = 0; i < FREEDOMS; ++i) last[i] = v[i] + gain[i];
        half_step<D, T>(c, load, axis, last, slot, gain);
      }
      for (int i = 0; i < FREEDOMS; ++i)
        velocity.store(i, slot,
                       (v[i] + gain[i]) * BodyConstants::load<T>(c, BodyConstants::DRAG_AFTER));
    }
  }
};

// The end of one step and the start of the next, if nothing has read the velocities between them.
template <int D> struct KickAndDrift {
  static constexpr const char *LABEL = "cardiac:kick_and_drift";

  Kick<D> kick;
  Drift<D> drift;

  template <class T> CARDIAC_INLINE void run(int begin, int end) const
  {
    for (int slot = begin; slot < end; slot += Lanes<T>::COUNT) {
      kick.template run<T>(slot, slot + 1);
      drift.template run<T>(slot, slot + 1);
    }
  }
};

// Either half of the step for the cells of a material, which turns and resizes them itself.
struct Glide {
  static constexpr const char *LABEL = "cardiac:glide";
  using C = BodyConstants;

  Space space;
  Writing pose, velocity;
  Reading load;
  BodyConstants constants;
  double dt;    // of the drift; 0 for the kick

  template <class T> CARDIAC_INLINE void run(int begin, int end) const
  {
    for (int slot = begin; slot < end; slot += Lanes<T>::COUNT)
      for (int i = 0; i < space.dimension; ++i) {
        const double *c = constants.of(slot);
        prefetch(load[i] + slot + SLOTS_AHEAD, Lanes<T>::COUNT);
        prefetch(velocity[i] + slot + SLOTS_AHEAD, Lanes<T>::COUNT);
        prefetch(pose[space.velocity() + i] + slot + SLOTS_AHEAD, Lanes<T>::COUNT);
        prefetch(pose[i] + slot + SLOTS_AHEAD, dt == 0.0 ? 0 : Lanes<T>::COUNT);
        prefetch(c + Offset(3 * C::RIGID_ROWS + i) * BLOCK, Lanes<T>::COUNT);
        prefetch(c + Offset(3 * C::RIGID_ROWS + C::DRAG_BEFORE + i % 2) * BLOCK, Lanes<T>::COUNT);
        const T ease = C::load<T>(c, C::HALF_STEP_PER_MASS + i);
        const T gain = select(ease > T(0.0), load.load<T>(i, slot) * ease, T(0.0));
        const T kept = select(ease > T(0.0),
                              C::load<T>(c, dt == 0.0 ? C::DRAG_AFTER : C::DRAG_BEFORE), T(1.0));
        if (dt == 0.0) {
          const T drifting = pose.load<T>(space.velocity() + i, slot);
          velocity.store(i, slot, (drifting + gain) * kept);
          continue;
        }
        const T drifting = velocity.load<T>(i, slot) * kept + gain;
        pose.store(space.velocity() + i, slot, drifting);
        pose.store(i, slot, pose.load<T>(i, slot) + dt * drifting);
      }
  }
};

// The stress with which the tissue pulls on each cell's sarcomeres.
template <int D> struct Tension {
  static constexpr const char *LABEL = "cardiac:tension";
  using C = BodyConstants;

  Reading pose, load;
  BodyConstants constants;
  double *stress;    // kPa

  template <class T> CARDIAC_INLINE void run(int begin, int end) const
  {
    for (int slot = begin; slot < end; slot += Lanes<T>::COUNT) {
      const double *c = constants.of(slot);
      const Resizing<D, T> resizing(C::load<T>(c, C::DISCS), C::load<T>(c, C::CONTENT),
                                    pose.load<T>(Space{D}.radius(), slot),
                                    pose.load<T>(Space{D}.spacing(), slot));
      const T force = resizing.tension(load.load<T>(Space{D}.on_spacing(), slot),
                                       load.load<T>(Space{D}.on_radius(), slot));
      const T scale = C::load<T>(c, C::STRESS_PER_FORCE);
      Lanes<T>::store(stress + slot, select(scale > T(0.0), force * scale, T(0.0)));
    }
  }
};

// Raises a flag if a cell's tips are far from where they were, or nowhere.
template <int D> struct Watch {
  static constexpr const char *LABEL = "cardiac:watch";

  Reading pose;
  Reading anchor;    // the middle, then the way from there to the last disc
  BodyConstants constants;
  double allowed;
  int *strayed;

  template <class T> CARDIAC_INLINE void run(int begin, int end) const
  {
    for (int slot = begin; slot < end; slot += Lanes<T>::COUNT) {
      const auto cell = clump_of<D, T>([&](int column) { return pose.load<T>(column, slot); });
      const T discs = BodyConstants::load<T>(constants.of(slot), BodyConstants::DISCS);
      const auto then = [&](int first) {
        return vec_of<D, T>([&](int i) { return anchor.load<T>(first + i, slot); });
      };
      const Vec<D, T> moved = cell.position - then(0),
                      swung = cell.step * (0.5 * (discs - 1.0)) - then(D);
      if (!all(sqrt(moved.dot(moved)) + sqrt(swung.dot(swung)) <= T(allowed))) *strayed = 1;
    }
  }
};

}    // namespace Cardiac

#endif
