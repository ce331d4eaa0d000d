// A pair style with no settings, and with coefficients for each pair of types that do not mix.

#ifndef LMP_CARDIAC_TYPED_PAIR_H
#define LMP_CARDIAC_TYPED_PAIR_H

#include "atom.h"
#include "cardiac_input.h"
#include "engine/plan.h"
#include "memory.h"
#include "pair.h"

namespace LAMMPS_NS {

template <class Coefficients> class CardiacTypedPair : public Pair {
 public:
  CardiacTypedPair(LAMMPS *lmp, const std::string &name) : Pair(lmp), who("Pair style " + name)
  {
    single_enable = 0;
    restartinfo = 0;
    no_virial_fdotr_compute = 1;
  }

  ~CardiacTypedPair() override
  {
    if (!allocated) return;
    memory->destroy(setflag);
    memory->destroy(cutsq);
  }

  void settings(int narg, char **arg) override { CardiacArgs(lmp, who, narg, arg).finish(); }

  void coeff(int narg, char **arg) override
  {
    if (!allocated) allocate();
    int ilo = 0, ihi = 0, jlo = 0, jhi = 0;
    utils::bounds(FLERR, arg[0], 1, atom->ntypes, ilo, ihi, error);
    utils::bounds(FLERR, arg[1], 1, atom->ntypes, jlo, jhi, error);
    CardiacArgs args(lmp, who, narg, arg, 2);
    const Coefficients values = read(args);
    args.finish();
    if (ilo > jhi) args.fail("no pair of types has I <= J");
    for (int i = ilo; i <= ihi; ++i)
      for (int j = std::max(i, jlo); j <= jhi; ++j) {
        given.set(i, j, values);
        setflag[i][j] = 1;
      }
  }

  void init_style() override { in_use = Cardiac::TypePairs<Coefficients>(atom->ntypes); }

  // Under a hybrid style this is called only for the pairs of types that are ours.
  double init_one(int i, int j) override
  {
    if (!setflag[i][j])
      error->all(FLERR, Error::NOLASTLINE,
                 "{} has no pair_coeff for types {} and {}, and does not mix", who, i, j);
    in_use.set(i, j, *given(i, j));
    return 0.0;
  }

 protected:
  virtual Coefficients read(CardiacArgs &args) = 0;

  const std::string who;
  Cardiac::TypePairs<Coefficients> in_use;

 private:
  void allocate()
  {
    allocated = 1;
    const int width = atom->ntypes + 1;
    memory->create(setflag, width, width, "pair:setflag");
    memory->create(cutsq, width, width, "pair:cutsq");
    std::fill_n(setflag[0], width * width, 0);
    std::fill_n(cutsq[0], width * width, 0.0);
    given = Cardiac::TypePairs<Coefficients>(atom->ntypes);
  }

  Cardiac::TypePairs<Coefficients> given;
};

}    // namespace LAMMPS_NS

#endif
