#include "pair_cardiac_contact.h"

using namespace LAMMPS_NS;

Cardiac::ContactCoefficients PairCardiacContact::read(CardiacArgs &args)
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

void PairCardiacContact::contribute(Cardiac::Plan &plan)
{
  if (plan.contacts) throw Cardiac::Failure("pair style cardiac/contact can be listed only once");
  plan.contacts = in_use;
}

void PairCardiacContact::compute(int eflag, int vflag)
{
  ev_init(eflag, vflag);
  tissue->engine().exert_contacts();
  const DiscUse &use = tissue->use;
  if (use.read_now || use.forces_edited || evflag) tissue->mirror().add_contact_forces(this);
}
