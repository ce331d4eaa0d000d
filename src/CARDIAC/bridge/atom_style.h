// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Adds molecule IDs and cells to an atom style for spheres. A cell is bonus data of its centre
// disc, so it follows that disc through migration, sorting, replication and restart files.

#ifndef LMP_CARDIAC_ATOM_STYLE_H
#define LMP_CARDIAC_ATOM_STYLE_H

#include "atom_vec.h"
#include "bridge/tissue_owner.h"

#include <array>

namespace LAMMPS_NS {

// What does not depend on the style for spheres.
class CardiacBonus : public TissueOwner {
 public:
  explicit CardiacBonus(LAMMPS *lmp);
  ~CardiacBonus() override;

  CardiacTissue &tissue() override { return *cells; }
  CardiacStepper &stepper() override { return *steps; }
  std::unique_ptr<Cardiac::Backend> make_backend() const override;

 protected:
  static int longest_record();
  void start_package(const AtomVec *style, int narg);
  void start_run();
  void check_written(FILE *file) const;
  void make_room(int atoms);
  void add_atom(int i);
  void copy_atom(int from, int to);
  int pack(int i, double *buffer);
  int unpack(int i, const double *buffer);
  int saved_size();
  int save(int i, double *buffer);
  int restore(int i, const double *buffer);
  double bytes();

 private:
  LAMMPS *const lammps;
  const Atom *const home;
  std::unique_ptr<CardiacTissue> cells;
  std::unique_ptr<CardiacStepper> steps;
  std::vector<std::array<double, 3>> origins;    // of the cells that `replicate` is copying
  const bool replica;    // made by `replicate`, the only command that makes an atom style in a box
};

template <class Spheres> class AtomVecWithCells : public Spheres, public CardiacBonus {
 public:
  explicit AtomVecWithCells(LAMMPS *lmp) : AtomVec(lmp), Spheres(lmp), CardiacBonus(lmp)
  {
    this->bonus_flag = 1;
    this->maxexchange = longest_record();
    for (auto *fields :
         {&this->fields_grow, &this->fields_copy, &this->fields_border, &this->fields_border_vel,
          &this->fields_exchange, &this->fields_restart, &this->fields_create})
      fields->push_back("molecule");
    this->fields_data_atom = {"id", "molecule", "type", "radius", "rmass", "x"};
  }

  // Radii change, so ghosts need them in every step, and velocities if a stock style asks.
  void process_args(int narg, char ** /*arg*/) override
  {
    start_package(this, narg);
    this->radvary = 1;
    this->fields_comm = {"radius", "rmass"};
    this->fields_comm_vel = {"radius", "rmass", "omega"};
    this->setup_fields();
  }

  void init() override
  {
    Spheres::init();
    start_run();
  }
  void grow_pointers() override
  {
    Spheres::grow_pointers();
    make_room(this->nmax);
  }
  void create_atom_post(int i) override
  {
    Spheres::create_atom_post(i);
    add_atom(i);
  }
  void data_atom_post(int i) override
  {
    Spheres::data_atom_post(i);
    add_atom(i);
  }

  void copy_bonus(int from, int to, int /*delflag*/) override { copy_atom(from, to); }
  int pack_exchange_bonus(int i, double *buf) override { return pack(i, buf); }
  int unpack_exchange_bonus(int i, double *buf) override { return unpack(i, buf); }
  int size_restart_bonus() override { return saved_size(); }
  int pack_restart_bonus(int i, double *buf) override { return save(i, buf); }
  int unpack_restart_bonus(int i, double *buf) override { return restore(i, buf); }
  double memory_usage_bonus() override { return bytes(); }

  // The last section of a data file.
  void write_vel(FILE *file, int count, double **rows) override
  {
    Spheres::write_vel(file, count, rows);
    check_written(file);
  }
};

}    // namespace LAMMPS_NS

#endif
