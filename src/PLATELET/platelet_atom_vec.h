// Adds a shape, an angle and a resistance to an atom style for spheres, as bonus data.

#ifndef LMP_PLATELET_ATOM_VEC_H
#define LMP_PLATELET_ATOM_VEC_H

#include "atom.h"
#include "atom_vec.h"
#include "cardiac_host.h"
#include "cardiac_input.h"
#include "platelet_owner.h"

#include <algorithm>

namespace LAMMPS_NS {

template <class Spheres> class AtomVecWithPlatelets : public Spheres, public PlateletOwner {
  using Shape = Platelet::Shape;
  using Swarm = Platelet::Swarm;

 public:
  explicit AtomVecWithPlatelets(LAMMPS *lmp) : AtomVec(lmp), Spheres(lmp)
  {
    this->bonus_flag = 1;
    this->maxexchange = Swarm::RECORD_SIZE + 1;
    this->fields_data_atom = {"id", "type", "x"};
  }

  void process_args(int narg, char ** /*arg*/) override
  {
    if (narg > 0) this->error->all(FLERR, "Atom style platelet takes no arguments");
    CardiacHost::start_package(*this->lmp, "Atom style platelet", CITATION);
    this->setup_fields();
    this->size_data_atom += OWN_COLUMNS;
    this->xcol_data += OWN_COLUMNS;
  }

  void init() override
  {
    Spheres::init();
    CardiacHost::check_vtk_dumps(*this->lmp);
  }

  void make_platelet(int i, const Platelet::Traits &body, double phi) override
  {
    swarm.set(i, body, phi);
    this->atom->radius[i] = body.shape.radius();
    this->atom->rmass[i] = Platelet::DENSITY * units().gram_per_ml * body.shape.volume();
  }

  void grow_pointers() override
  {
    Spheres::grow_pointers();
    swarm.resize(this->nmax);
  }

  // Stock commands that create atoms make the paper's mean platelet.
  void create_atom_post(int i) override
  {
    make_platelet(i, {Platelet::NOMINAL_SHAPE.scaled(units().um), {}, Platelet::Traits::UNKNOWN},
                  0.0);
  }

  void copy_bonus(int from, int to, int /*delflag*/) override { swarm.copy(from, to); }

  int pack_exchange_bonus(int i, double *buf) override
  {
    buf[Swarm::RECORD_SIZE] = swarm.cell[i];
    return pack_restart_bonus(i, buf) + 1;
  }
  int unpack_exchange_bonus(int i, double *buf) override
  {
    const int size = unpack_restart_bonus(i, buf);
    swarm.cell[i] = static_cast<int>(buf[size]);
    return size + 1;
  }

  int size_restart_bonus() override
  {
    if (this->atom->nlocal > MAXSMALLINT / (4 * Swarm::RECORD_SIZE))
      this->error->one(FLERR, "One rank has too many platelets for a restart file; use more ranks");
    return this->atom->nlocal * Swarm::RECORD_SIZE;
  }
  int pack_restart_bonus(int i, double *buf) override
  {
    swarm.pack(i, buf);
    return Swarm::RECORD_SIZE;
  }
  int unpack_restart_bonus(int i, double *buf) override
  {
    try {
      swarm.unpack(i, buf);
    } catch (const Cardiac::Failure &failure) {
      this->error->one(FLERR, "Atom style platelet: {}", failure.what());
    }
    return Swarm::RECORD_SIZE;
  }

  // A line of a data file is: id type Lx Ly Lz alpha_top alpha_bot phi x y z.
  void data_atom(double *position, imageint image, const std::vector<std::string> &words,
                 std::string &type) override
  {
    double own[OWN_COLUMNS];
    for (int n = 0; n < OWN_COLUMNS; ++n)
      own[n] = utils::numeric(FLERR, words[FIRST_OWN + n], true, this->lmp);
    if (*std::min_element(own, own + Shape::COUNT) <= 0.0)
      this->error->one(FLERR, "Atom {} of the data file has a shape that is not positive",
                       words[0]);
    Spheres::data_atom(position, image, words, type);
    make_platelet(this->atom->nlocal - 1, {Shape::from(own), {}, Platelet::Traits::UNKNOWN},
                  own[Shape::COUNT]);
  }
  void data_atom_post(int i) override { std::fill_n(this->atom->omega[i], 3, 0.0); }

  void pack_data(double **rows) override
  {
    Spheres::pack_data(rows);
    for (int i = 0; i < this->atom->nlocal; ++i) {
      double *own = rows[i] + FIRST_OWN;
      std::copy_n(own, POSITION_AND_IMAGE, own + OWN_COLUMNS);
      std::copy_n(swarm.traits[i].shape.values().begin(), Shape::COUNT, own);
      own[Shape::COUNT] = swarm.phi[i];
    }
  }
  void pack_data_pre(int /*i*/) override {}
  void pack_data_post(int /*i*/) override {}

  void write_data(FILE *file, int count, double **rows) override
  {
    for (int i = 0; i < count; ++i) {
      const double *row = rows[i], *image = row + this->size_data_atom;
      utils::print(file, "{} {}", ubuf(row[0]).i, ubuf(row[1]).i);
      for (const double *value = row + FIRST_OWN; value < image; ++value)
        utils::print(file, " {}", *value);
      utils::print(file, " {} {} {}\n", ubuf(image[0]).i, ubuf(image[1]).i, ubuf(image[2]).i);
    }
  }

  double memory_usage_bonus() override { return swarm.bytes(); }

 private:
  static constexpr const char *CITATION =
      "PLATELET package: the framework of Minakowska, Richter and Sager\n\n"
      "@Misc{Minakowska,\n"
      " author = {M. Minakowska and T. Richter and S. Sager},\n"
      " title = {A Finite Element / Neural Network Framework for Modeling Suspensions of "
      "Non-spherical Particles}\n"
      "}\n\n";
  static constexpr int FIRST_OWN = 2, OWN_COLUMNS = Shape::COUNT + 1, POSITION_AND_IMAGE = 6;

  CardiacUnits units() const { return {this->lmp, "Atom style platelet"}; }
};

}    // namespace LAMMPS_NS

#endif
