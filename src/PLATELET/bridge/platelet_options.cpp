// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "bridge/platelet_options.h"

#include "region.h"

#include <algorithm>

using namespace LAMMPS_NS;

namespace {

constexpr double BLOOD_VISCOSITY = 3e3;    // 3 mPa s, in (g/ml) um^2 / ms

Cardiac::Words keywords_after(Cardiac::Words words)
{
  words.insert(words.end(), {"vtk", "field", "length", "time", "timestep", "viscosity", "model",
                             "outlet", "openings", "outside", "end", "extrapolate"});
  return words;
}

bool is_keyword(const std::string &word)
{
  const Cardiac::Words keywords = keywords_after({});
  return std::find(keywords.begin(), keywords.end(), word) != keywords.end();
}

}    // namespace

PlateletOptions::PlateletOptions(CardiacArgs &args, const CardiacUnits &units) :
    viscosity(BLOOD_VISCOSITY * units.gram_per_ml * units.um * units.um / units.ms)
{
  network_file = args.word("the network file");
  while (args.more()) {
    const std::string keyword = args.choice("keyword", keywords_after({}));
    if (keyword == "vtk") flow_file = args.word("the flow file");
    if (keyword == "field") format.field = args.word("the name of the field");
    if (keyword == "length") format.length = args.positive("the file's unit of length");
    if (keyword == "time") format.time = args.positive("the file's unit of time");
    if (keyword == "timestep") format.timestep = args.positive("the series' unit of time");
    if (keyword == "viscosity") viscosity = args.positive("the viscosity");
    if (keyword == "model")
      model = args.choice("model", {"full", "eq6"}) == "full" ? Platelet::Model::FULL
                                                              : Platelet::Model::EQUATION_6;
    if (keyword == "outlet")
      recycle = args.choice("outlet rule", {"delete", "recycle"}) == "recycle";
    if (keyword == "openings") read_openings(args);
    if (keyword == "outside")
      delete_outside = args.choice("outside rule", {"error", "delete"}) == "delete";
    if (keyword == "end") end = args.choice("end rule", {"hold", "loop", "error"});
    if (keyword == "extrapolate") extrapolate = args.choice("extrapolate", {"yes", "no"}) == "yes";
  }
  if (flow_file.empty()) args.fail("the flow is missing; name it with 'vtk FILE'");
}

void PlateletOptions::read_openings(CardiacArgs &args)
{
  Cardiac::Words places(Platelet::FACE_NAMES.begin(), Platelet::FACE_NAMES.end());
  places.emplace_back("region");
  const auto index = [&](const std::string &word) -> std::size_t {
    return std::find(places.begin(), places.end(), word) - places.begin();
  };
  Cardiac::Words first = places;
  first.insert(first.end(), {"auto", "none"});
  std::string word = args.choice("opening", first);
  open_region.clear();
  open_faces.reset();
  if (word != "auto") open_faces = std::array<bool, Platelet::FACES>{};
  while (index(word) < places.size()) {
    if (word != "region")
      (*open_faces)[index(word)] = true;
    else if (open_region.empty())
      open_region = args.named_region()->id;
    else
      args.fail("openings takes one region; join several with 'region union'");
    if (!args.more() || is_keyword(args.peek())) return;
    word = args.choice("opening or keyword", keywords_after(places));
  }
}
