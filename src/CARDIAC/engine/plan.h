// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// What a deck asks of the tissue. Each style adds its part at the start of a run.

#ifndef LMP_CARDIAC_PLAN_H
#define LMP_CARDIAC_PLAN_H

#include "engine/parts.h"
#include "material/circuit.h"
#include "material/law_values.h"
#include "model/membrane.h"
#include "model/pulse_train.h"
#include "tissue/cell.h"
#include "tissue/contact_law.h"
#include "util/type_pairs.h"

#include <functional>
#include <memory>
#include <optional>

namespace Cardiac {

class Engine;

struct JunctionLaw;

struct JunctionCoefficients {
  double end_to_end, side_to_side;    // nS
  // If positive, the velocities that those are to be found from.
  double along = 0.0, across = 0.0;
  const JunctionLaw *law = nullptr;    // null for a constant conductance
  // The velocities are the roots of diffusivities over a ms, and no trial is made.
  bool diffusive = false;
  // The conductivities of extracellular sources, in nS for each length; 0 for the tissue's own.
  std::array<double, 2> sigma{};
  // Once fitted: the tissue's conductance over the junction's, end to end and side by side.
  std::array<double, 2> source_shares{1.0, 1.0};

  bool has_velocity() const { return along > 0.0; }
  bool is_gated() const { return law != nullptr; }
};

// How fast the quickest states of a cell model relax, in 1/ms.
struct Stiffness {
  double voltage = 0.0, fastest = 0.0;
  std::string fastest_state;
};

// The cells that share a model and its parameters. Here and below, `group` is a LAMMPS group's bit.
struct ModelCells {
  std::shared_ptr<const Membrane> membrane;
  const Layout *layout;
  int group;
  std::vector<bool> types;
  Stiffness stiffness;
  double longest_step = 0.0;    // in ms, if its steps are adaptive

  bool covers(const Cell &cell) const { return (cell.groups & group) && types[cell.type]; }
};

struct Plan {
  struct Stimulus {
    int group;
    double current;    // pA
    PulseTrain pulses;
    std::optional<FixKey> delay{};        // of the FixData that holds each cell's own
    std::optional<FixKey> amplitude{};    // likewise; `current` is then 1
  };
  struct Clamp {
    int group;
    double start, stop;
    FixKey key;    // of each cell's current
  };
  // A factor on the junctions within a group.
  struct Coupling {
    int group;
    double most;
    std::shared_ptr<double> factor;    // set for each step
  };
  struct Motion {
    int group;
    double drag;
    bool loaded = false;     // the tissue's forces act back on the sarcomeres
    double section = 0.0;    // over which they spread; 0 for a circle of the cell's rest radius
    bool lean = false;       // discs show only where they are
    std::array<double, 3> inertia{1.0, 1.0, 1.0};    // in a plane: factors for x, y and turning

    bool scales_inertia() const { return inertia != Motion().inertia; }
    double inertia_of(int freedom) const { return freedom < 3 ? inertia[freedom] : 1.0; }

    double section_of(const Cell &cell) const
    {
      return section > 0.0 ? section : PI * square(cell.rest_shape.radius);
    }
  };
  struct Hold {
    int group;
    std::array<bool, 6> held;    // x, y, z, rx, ry, rz
    std::array<bool, 6> follows{};
    std::shared_ptr<std::array<double, 6>> rates;    // of those that follow, set for each step
  };
  struct Material {
    std::vector<std::optional<LawValues>> laws;    // of each type
    double density;                                // of a cell that was given none
    Vec3 period{};                                 // the box's lengths at rest
  };
  struct Tension {
    int group;
    std::shared_ptr<double> value;    // set for each step
  };
  struct Cavity {
    enum Reading { VOLUME, PRESSURE };
    std::string id;    // of its fix
    FixKey key;        // of its LiningCorners
    bool capped, has_pressure;
    std::shared_ptr<std::array<double, 2>>
        readings;    // the fix sets its own pressure for each step
  };
  struct Circulation {
    std::shared_ptr<Circuit> circuit;
    std::array<std::string, 4> cavities;    // of each chamber; empty for none
  };
  struct Listing {
    Part::Role role;
    std::string style;
    std::function<std::unique_ptr<Part>(Engine &)> make;
  };

  // Each engine gets a SomePart(engine, settings...). The settings are copied, as a plan may
  // outlive the style.
  template <class SomePart, class... Settings> void add(std::string style, Settings... settings)
  {
    parts.push_back({SomePart::ROLE, std::move(style), [=](Engine &engine) {
                       return std::make_unique<SomePart>(engine, settings...);
                     }});
  }

  std::vector<Listing> parts;
  // What several parts, or the guards, need to know.
  std::vector<ModelCells> electrics;
  std::vector<Stimulus> stimuli;
  std::vector<Clamp> clamps;
  std::vector<Coupling> couplings;
  std::vector<Motion> motions;
  std::vector<Hold> holds;
  std::optional<Material> material;
  std::vector<Tension> tensions;
  std::vector<Cavity> cavities;
  std::vector<Circulation> circulations;
  Words needing_material;
  Words needing_cells;             // styles without a part that require fix cardiac/cell
  std::vector<FixKey> fix_keys;    // that some style still keeps
  std::optional<TypePairs<ContactCoefficients>> contacts;
  std::optional<TypePairs<JunctionCoefficients>> junctions;
  double junction_factor = 1.0;
  bool fitted_links = false;                  // cells have their FittedLink
  std::map<std::string, int> named_groups;    // that are no style's own, with their bits

  int dimension = 2;
  int threads = 1;
  int every = 1;       // time steps in a step of the cell models
  double dt = 0.0;     // in the deck's unit of time,
  double ms = 0.0;     // of which this many make a millisecond
  double kpa = 0.0;    // in the deck's unit of pressure
  double um = 0.0;     // in its unit of length
  Vec3 period;         // the box's lengths

  // The circulation's units, in the deck's.
  double mmhg() const { return 0.133322387415 * kpa; }
  double second() const { return 1e3 * ms; }
  // A surface of 1400/cm at 1 uF/cm2, as openCARP has it, in pF for each volume.
  double volume_capacitance() const { return 1.4e-3 / cube(um); }
  double ml() const { return cube(1e4 * um); }

  // Whether contacts pull on the sarcomeres. A material has its own way.
  bool loaded() const
  {
    return !material &&
           std::any_of(motions.begin(), motions.end(), [](const Motion &m) { return m.loaded; });
  }
  bool lean() const
  {
    return std::any_of(motions.begin(), motions.end(), [](const Motion &m) { return m.lean; });
  }
  // Whether the contacts need the kernel that has every option.
  bool full_contacts() const { return loaded() || contact_options(); }
  bool contact_options() const
  {
    return contacts && contacts->any(&ContactCoefficients::has_options);
  }
  bool breakable() const { return contacts && contacts->any(&ContactCoefficients::breakable); }
  bool stiffens() const
  {
    return material || (contacts && contacts->any(&ContactCoefficients::stiffens));
  }
  bool fits_velocities() const
  {
    return junctions && junctions->any(&JunctionCoefficients::has_velocity);
  }

  double cell_step() const { return every * dt / ms; }
  // The cell steps in a long one; 1 if there is none. A material sets its sarcomeres in each.
  int stride_of(const ModelCells &part) const
  {
    if (material && part.membrane->model.contracts) return 1;
    return static_cast<int>(std::clamp(part.longest_step / cell_step() + 1e-9, 1.0, 1e6));
  }
  // The cell models' state dates from the last multiple of `every`.
  double since_cell_step(std::int64_t step) const
  {
    return static_cast<double>(step % every) * dt / ms;
  }

  // The index in `electrics` of a cell's model; their number if it has none.
  int batch_of(const Cell &cell) const
  {
    int batch = 0;
    for (const auto &part : electrics) {
      if (part.covers(cell) && cell.layout == part.layout) break;
      ++batch;
    }
    return batch;
  }

  const Membrane *membrane_of(const Cell &cell) const
  {
    const std::size_t batch = batch_of(cell);
    return batch < electrics.size() ? electrics[batch].membrane.get() : nullptr;
  }

  // Of x, y, z, rx, ry and rz.
  bool is_free(const Cell &cell, int freedom) const
  {
    return motion_of(cell) && std::none_of(holds.begin(), holds.end(), [&](const Hold &hold) {
             return (cell.groups & hold.group) && hold.held[freedom];
           });
  }

  const Motion *motion_of(const Cell &cell) const
  {
    for (const auto &motion : motions)
      if (cell.groups & motion.group) return &motion;
    return nullptr;
  }
};

}    // namespace Cardiac

#endif
