// Velocity Verlet for rigid cells that change shape: Drift before the forces, Kick after them.

#ifndef LMP_CARDIAC_BODY_KERNELS_H
#define LMP_CARDIAC_BODY_KERNELS_H

#include "engine/array.h"
#include "tissue/clump.h"
#include "tissue/contact_law.h"

namespace Cardiac {

// Degrees of freedom in the plane: the columns of velocities and of loads.
enum Freedom { ALONG_X, ALONG_Y, ABOUT_Z, FREEDOMS };
// Two more columns of loads, if the plan has full contacts: the forces on spacing and on radius.
enum ShapeLoad { ON_SPACING = FREEDOMS, ON_RADIUS, FULL_LOADS };

// The columns that contacts read, and that ghosts therefore have. Velocities are half a step old.
struct Pose {
  enum Column { X, Y, AXIS_X, AXIS_Y, RADIUS, SPACING, RADIUS_RATE, SPACING_RATE, VELOCITY };
  static constexpr int COLUMNS = VELOCITY + FREEDOMS;

  // `column(c)` gives the value of column c.
  template <class T, class Load> CARDIAC_INLINE static MovingClump<T> clump(const Load &column)
  {
    const Vec2<T> axis{column(AXIS_X), column(AXIS_Y)};
    const Vec2<T> step = axis * column(SPACING);
    const T spin = column(VELOCITY + ABOUT_Z);
    return {{column(X), column(Y)},
            {column(VELOCITY + ALONG_X), column(VELOCITY + ALONG_Y)},
            step,
            step.left() * spin + axis * column(SPACING_RATE),
            spin,
            column(RADIUS),
            column(RADIUS_RATE),
            axis};
  }
};

// What stays fixed about a cell during a run.
struct BodyConstants {
  enum Row {
    HALF_STEP_PER_MASS,                             // for each freedom; 0 if it is held
    DRAG_BEFORE = HALF_STEP_PER_MASS + FREEDOMS,    // 1 - drag dt / 2
    DRAG_AFTER,                                     // 1 / (1 + drag dt / 2)
    RESIZES,                                        // 1 or 0
    DISCS,
    REST_RADIUS,
    REST_LENGTH,
    PER_INTERVALS,    // 1 / (discs - 1)
    AREA,
    STRESS_PER_FORCE,    // kPa; 0 if the cell feels no load
    FIT_MIDDLE,
    FIT_SCALE,
    FIT
  };
  static constexpr int ROWS = FIT + RadiusFit::TERMS;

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

// Half a step of acceleration, then a whole step of motion and of resizing.
struct Drift {
  static constexpr const char *LABEL = "cardiac:drift";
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
      pose.prefetch_ahead<T>(Pose::COLUMNS, slot);
      velocity.prefetch_ahead<T>(FREEDOMS, slot);
      load.prefetch_ahead<T>(FREEDOMS, slot);
      move<T>(slot);
      if (stretch) resize<T>(slot);
    }
  }

 private:
  template <class T> CARDIAC_INLINE void move(int slot) const
  {
    const double *c = constants.of(slot);
    T v[FREEDOMS];
    for (int i = 0; i < FREEDOMS; ++i) {
      v[i] = velocity.load<T>(i, slot) * C::load<T>(c, C::DRAG_BEFORE) +
             load.load<T>(i, slot) * C::load<T>(c, C::HALF_STEP_PER_MASS + i);
      pose.store(Pose::VELOCITY + i, slot, v[i]);
    }
    pose.store(Pose::X, slot, pose.load<T>(Pose::X, slot) + dt * v[ALONG_X]);
    pose.store(Pose::Y, slot, pose.load<T>(Pose::Y, slot) + dt * v[ALONG_Y]);

    // A step turns a cell very little: series for sine and cosine, and one Newton step to length 1.
    const T angle = dt * v[ABOUT_Z];
    Vec2<T> axis{pose.load<T>(Pose::AXIS_X, slot), pose.load<T>(Pose::AXIS_Y, slot)};
    axis = axis * (1.0 - 0.5 * square(angle)) + axis.left() * (angle - cube(angle) * (1.0 / 6.0));
    axis = axis * (1.5 - 0.5 * axis.dot(axis));
    pose.store(Pose::AXIS_X, slot, axis.x);
    pose.store(Pose::AXIS_Y, slot, axis.y);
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
    change(Pose::RADIUS, Pose::RADIUS_RATE, slot, resizes, radius);
    change(Pose::SPACING, Pose::SPACING_RATE, slot, resizes, spacing);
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
    const Clump rest =
        Clump::of_length(static_cast<int>(C::load<double>(c, C::DISCS)),
                         C::load<double>(c, C::REST_RADIUS), C::load<double>(c, C::REST_LENGTH));
    if (length > rest.shortest() && length <= rest.longest()) return rest.resized(length).radius;
    if (!*misshapen) *misshapen = 1 + slot;
    return pose[Pose::RADIUS][slot];
  }
};

// The second half step of acceleration. Drag is trapezoidal, so no rate limits the step.
struct Kick {
  static constexpr const char *LABEL = "cardiac:kick";
  using C = BodyConstants;

  Reading pose, load;
  Writing velocity;
  BodyConstants constants;

  template <class T> CARDIAC_INLINE void run(int begin, int end) const
  {
    for (int slot = begin; slot < end; slot += Lanes<T>::COUNT) {
      const double *c = constants.of(slot);
      for (int i = 0; i < FREEDOMS; ++i)
        velocity.store(i, slot,
                       (pose.load<T>(Pose::VELOCITY + i, slot) +
                        load.load<T>(i, slot) * C::load<T>(c, C::HALF_STEP_PER_MASS + i)) *
                           C::load<T>(c, C::DRAG_AFTER));
    }
  }
};

// The stress with which the tissue pulls on each cell's sarcomeres.
struct Tension {
  static constexpr const char *LABEL = "cardiac:tension";
  using C = BodyConstants;

  Reading pose, load;
  BodyConstants constants;
  double *stress;    // kPa

  template <class T> CARDIAC_INLINE void run(int begin, int end) const
  {
    for (int slot = begin; slot < end; slot += Lanes<T>::COUNT) {
      const double *c = constants.of(slot);
      const Resizing<T> resizing(C::load<T>(c, C::DISCS), C::load<T>(c, C::AREA),
                                 pose.load<T>(Pose::RADIUS, slot),
                                 pose.load<T>(Pose::SPACING, slot));
      const T force =
          resizing.tension(load.load<T>(ON_SPACING, slot), load.load<T>(ON_RADIUS, slot));
      const T scale = C::load<T>(c, C::STRESS_PER_FORCE);
      Lanes<T>::store(stress + slot, select(scale > T(0.0), force * scale, T(0.0)));
    }
  }
};

// Raises a flag if a cell's tips are far from where they were, or nowhere.
struct Watch {
  static constexpr const char *LABEL = "cardiac:watch";
  enum Anchor {
    X,
    Y,
    TIP_X,
    TIP_Y,
    COLUMNS
  };    // the middle, and the way from there to the last disc

  Reading pose, anchor;
  BodyConstants constants;
  double allowed;
  int *strayed;

  template <class T> CARDIAC_INLINE void run(int begin, int end) const
  {
    for (int slot = begin; slot < end; slot += Lanes<T>::COUNT) {
      const auto cell = Pose::clump<T>([&](int column) { return pose.load<T>(column, slot); });
      const T discs = BodyConstants::load<T>(constants.of(slot), BodyConstants::DISCS);
      const Vec2<T> moved =
          cell.position - Vec2<T>{anchor.load<T>(X, slot), anchor.load<T>(Y, slot)};
      const Vec2<T> swung = cell.step * (0.5 * (discs - 1.0)) -
                            Vec2<T>{anchor.load<T>(TIP_X, slot), anchor.load<T>(TIP_Y, slot)};
      if (!all(sqrt(moved.dot(moved)) + sqrt(swung.dot(swung)) <= T(allowed))) *strayed = 1;
    }
  }
};

}    // namespace Cardiac

#endif
