// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "engine/measures/readout.h"

#include "engine/measures/material_readout.h"
#include "engine/mechanics/contacts.h"
#include "tissue/mesh_place.h"

namespace Cardiac {
namespace {

const Words GENERAL{"center", "length",    "radius", "area",    "angle",  "Igap",    "Istim",
                    "volume", "elevation", "roll",   "meshtag", "strain", "tension", "stress"};
enum General {
  CENTER,
  LENGTH,
  RADIUS,
  AREA,
  ANGLE,
  GAP_CURRENT,
  STIMULUS,
  VOLUME,
  ELEVATION,
  ROLL,
  MESH_TAG,
  STRAIN,
  TENSION,
  STRESS
};

int place_among(const Words &names, const std::string &name)
{
  const auto at = std::find(names.begin(), names.end(), name);
  return at == names.end() ? -1 : static_cast<int>(at - names.begin());
}

// Where one model has each name.
class ModelReader {
 public:
  ModelReader(const Membrane &membrane, const Words &names) :
      membrane(membrane), slopes(membrane.model.states.size()),
      outputs(membrane.model.outputs.size())
  {
    for (const auto &name : names) {
      const Model &model = membrane.model;
      places.push_back(
          {find(model.states, name), find(model.parameters, name), find(model.outputs, name)});
      needs_outputs = needs_outputs || places.back().output >= 0;
      needs_parameters = needs_parameters || needs_outputs || places.back().parameter >= 0;
    }
  }

  // Into a row for each of the batch's cells. States come straight from the engine.
  void read(Engine &engine, int batch, double *rows)
  {
    const CellMap::Range &range = engine.map.range(batch);
    const auto width = static_cast<Offset>(places.size());
    for (Offset i = 0; i < width; ++i)
      if (places[i].state >= 0)
        engine.find<Electrics>()->settled(batch).read_state(places[i].state, rows + i, width);
    if (!needs_parameters) return;
    const CellMap &map = engine.records(needs_outputs ? Aspect::STATES : 0);
    for (int n = 0; n < range.cells; ++n)
      read_derived(map.cell(range.begin + n)->values.data(), rows + n * width);
  }

 private:
  void read_derived(const double *values, double *row)
  {
    if (parameters.empty() || !membrane.variations.empty()) {
      parameters = membrane.parameters(values);
      constants = membrane.model.constants(parameters);
    }
    if (needs_outputs)
      membrane.model.evaluate(values, constants.data(), slopes.data(), outputs.data());
    for (std::size_t i = 0; i < places.size(); ++i) {
      if (places[i].parameter >= 0) row[i] = parameters[places[i].parameter];
      if (places[i].output >= 0) row[i] = outputs[places[i].output];
    }
  }

  struct Place {
    int state, parameter, output;
  };
  const Membrane &membrane;
  std::vector<Place> places;
  std::vector<double> parameters, constants, slopes, outputs;
  bool needs_parameters = false, needs_outputs = false;
};

// Of each own slot, for a quantity that is not in the records; empty if it is 0 throughout.
std::vector<double> from_parts(General quantity, Engine &engine)
{
  auto *contacts = engine.find<Contacts>();
  if (quantity >= TENSION && contacts) return contacts->tensions();
  auto *electrics = engine.find<Electrics>();
  if (!electrics || (quantity != GAP_CURRENT && quantity != STIMULUS)) return {};
  if (quantity == GAP_CURRENT) engine.conduct();
  const double *column =
      electrics->currents(quantity == STIMULUS ? Current::APPLIED : Current::COUPLING).read()[0];
  return {column, column + engine.map.own_slots()};
}

double general(General quantity, const Plan &plan, const Cell &cell, double from_part)
{
  const Body &body = cell.body;
  const Plan::Motion *motion = plan.motion_of(cell);
  switch (quantity) {
  case LENGTH:
    return body.shape.length();
  case RADIUS:
    return body.shape.radius;
  case AREA:
    return body.shape.area();
  case ANGLE:
    return std::atan2(body.axis.y, body.axis.x) * 180.0 / PI;
  case VOLUME:
    return body.shape.solid ? body.shape.volume() : 0.0;
  case ELEVATION:
    return std::atan2(body.axis.z, std::hypot(body.axis.x, body.axis.y)) * 180.0 / PI;
  case ROLL: {
    const Vec3 level = in_frame(body.frame(), level_side(body.axis));
    return std::atan2(-level.z, level.y) * 180.0 / PI;
  }
  case MESH_TAG:
    return MeshPlace::of(cell).value_or(MeshPlace()).tag;
  case STRAIN:
    return body.shape.length() / cell.rest_shape.length() - 1.0;
  case GAP_CURRENT:
  case STIMULUS:
  case TENSION:
    return from_part;
  case STRESS:
    return motion ? from_part / (motion->section_of(cell) * plan.kpa) : 0.0;
  default:
    return 1.0;
  }
}

}    // namespace

Words readable_names(const Plan &plan)
{
  Words names = GENERAL;
  if (plan.material)
    names.insert(names.end(), material_quantities().begin(), material_quantities().end());
  for (const auto &part : plan.electrics) {
    const Model &model = part.membrane->model;
    for (const Variables *table : {&model.states, &model.outputs, &model.parameters})
      for (const auto &variable : *table) names.emplace_back(variable.name);
  }
  return names;
}

std::string why_unreadable(const std::string &name, const Plan &plan)
{
  if (place_among(material_quantities(), name) >= 0)
    return message("'", name, "' requires pair style cardiac/material");
  if (plan.electrics.empty() && plan.material)
    return unknown_name("quantity", name, readable_names(plan));
  if (plan.electrics.empty())
    return message("'", name,
                   "' is no quantity of a cell's shape, and those of a cell model require fix "
                   "cardiac/cell and a run that has started");
  for (const Model *model : built_in_models())
    if (std::max({find(model->states, name), find(model->outputs, name),
                  find(model->parameters, name)}) >= 0)
      return message("'", name, "' requires an entry of model ", model->name,
                     " in fix cardiac/cell");
  return unknown_name("quantity", name, readable_names(plan));
}

std::vector<double> read_out(Engine &engine, const Words &names)
{
  const auto width = static_cast<Offset>(names.size());
  std::vector<double> rows(engine.map.slots() * width, 0.0);
  for (int batch = 0; batch < static_cast<int>(engine.plan.electrics.size()); ++batch)
    ModelReader(*engine.plan.electrics[batch].membrane, names)
        .read(engine, batch, rows.data() + engine.map.range(batch).begin * width);
  for (Offset column = 0; column < width; ++column) {
    if (const int at = place_among(material_quantities(), names[column]);
        at >= 0 && engine.plan.material) {
      const std::vector<double> values = read_material(engine, at);
      for (int slot = 0; slot < engine.map.own_slots(); ++slot)
        rows[slot * width + column] = values[slot];
      continue;
    }
    if (place_among(GENERAL, names[column]) < 0) continue;
    const auto quantity = static_cast<General>(place_among(GENERAL, names[column]));
    const std::vector<double> given = from_parts(quantity, engine);
    const Aspects needed = quantity == CENTER ? 0 : Aspect::POSITIONS;
    engine.records(needed).for_each_cell([&](int slot, const Cell &cell) {
      rows[slot * width + column] =
          general(quantity, engine.plan, cell, given.empty() ? 0.0 : given[slot]);
    });
  }
  engine.map.forward(rows, width);
  return rows;
}

}    // namespace Cardiac
