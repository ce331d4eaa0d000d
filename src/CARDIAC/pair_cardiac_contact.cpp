// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "pair_cardiac_contact.h"

#include "bridge/tissue.h"
#include "common/arguments.h"
#include "engine/mechanics/contacts.h"

using namespace LAMMPS_NS;

namespace {

Cardiac::ContactCoefficients read_contact(CardiacArgs &args)
{
  Cardiac::ContactCoefficients values;
  values.kn = args.non_negative("the normal stiffness");
  values.ks = args.non_negative("the shear stiffness");
  values.beta_n = args.non_negative("the normal damping ratio");
  values.beta_s = args.non_negative("the shear damping ratio");
  values.side_kn = values.kn;
  values.side_ks = values.ks;
  while (args.more()) {
    const std::string keyword = args.choice("keyword", {"break", "side", "stiffen", "history"});
    if (keyword == "break") {
      values.tensile_strength = args.non_negative("the tensile strength");
      values.shear_strength = args.non_negative("the shear strength");
    } else if (keyword == "side") {
      values.side_kn = args.non_negative("the side normal stiffness");
      values.side_ks = args.non_negative("the side shear stiffness");
    } else if (keyword == "stiffen") {
      values.stiffening = 1.0 / Cardiac::square(args.positive("the extension of stiffen"));
    } else {
      values.history_free = args.choice("value of history", {"yes", "no"}) == "no";
    }
  }
  return values;
}

}    // namespace

PairCardiacContact::PairCardiacContact(LAMMPS *lmp) : CardiacPair(lmp, "cardiac/contact") {}

PairCardiacContact::~PairCardiacContact() = default;

int PairCardiacContact::read(CardiacArgs &args)
{
  lines.push_back(read_contact(args));
  return static_cast<int>(lines.size()) - 1;
}

void PairCardiacContact::contribute(Cardiac::Plan &plan)
{
  if (plan.contacts) throw Cardiac::Failure("pair style cardiac/contact can be listed only once");
  const double scale = take_factor();
  std::vector<Cardiac::ContactCoefficients> scaled = lines;
  for (auto &line : scaled) line.scale(scale);
  plan.contacts = in_use(scaled);
  plan.add<Cardiac::Contacts>("pair style cardiac/contact");
}

void PairCardiacContact::compute(int eflag, int vflag)
{
  ev_init(eflag, vflag);
  tissue->engine().exert();
  // The forces have the factor already, and hybrid/scaled applies it to what is tallied.
  if (const double scale = factor(); evflag && scale > 0.0)
    tissue->disc_forces().tally(*this, 1.0 / scale);
}
