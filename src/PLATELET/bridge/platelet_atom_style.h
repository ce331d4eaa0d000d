// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Adds a shape, an angle and a resistance to an atom style for spheres, as bonus data.

#ifndef LMP_PLATELET_ATOM_STYLE_H
#define LMP_PLATELET_ATOM_STYLE_H

#include "atom_vec.h"
#include "bridge/platelet_owner.h"

#include <array>
#include <memory>

namespace LAMMPS_NS {

// What does not depend on the style for spheres.
class PlateletBonus : public PlateletOwner {
 public:
  explicit PlateletBonus(LAMMPS *lmp);
  ~PlateletBonus() override;

  Platelet::Swarm &swarm() override { return *platelets; }
  void make_platelet(int i, const Platelet::Traits &body, double phi) override;

 protected:
  // A line of a data file is: id type Lx Ly Lz alpha_top alpha_bot phi x y z.
  static constexpr int FIRST_OWN = 2, OWN_COLUMNS = 6;
  using OwnColumns = std::array<double, OWN_COLUMNS>;

  static int longest_record();
  void start_package(const AtomVec *style, int narg);
  void start_run();
  void check_written(FILE *file) const;
  void make_room(int atoms);
  void make_nominal(int i);
  void copy_atom(int from, int to);
  int pack(int i, double *buffer) const;
  int unpack(int i, const double *buffer);
  int saved_size() const;
  int save(int i, double *buffer) const;
  int restore(int i, const double *buffer);
  OwnColumns read_columns(const std::vector<std::string> &words) const;
  void make_last(const OwnColumns &own);
  void insert_columns(double **rows) const;
  static void print_rows(FILE *file, int count, double **rows, int columns);
  double bytes() const;

 private:
  LAMMPS *const lammps;
  std::unique_ptr<Platelet::Swarm> platelets;
};

template <class Spheres> class AtomVecWithPlatelets : public Spheres, public PlateletBonus {
 public:
  explicit AtomVecWithPlatelets(LAMMPS *lmp) : AtomVec(lmp), Spheres(lmp), PlateletBonus(lmp)
  {
    this->bonus_flag = 1;
    this->maxexchange = longest_record();
    this->fields_data_atom = {"id", "type", "x"};
  }

  void process_args(int narg, char ** /*arg*/) override
  {
    start_package(this, narg);
    this->setup_fields();
    this->size_data_atom += OWN_COLUMNS;
    this->xcol_data += OWN_COLUMNS;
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
  void create_atom_post(int i) override { make_nominal(i); }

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

  void data_atom(double *position, imageint image, const std::vector<std::string> &words,
                 std::string &type) override
  {
    const OwnColumns own = read_columns(words);
    Spheres::data_atom(position, image, words, type);
    make_last(own);
  }
  void data_atom_post(int /*i*/) override {}
  void pack_data(double **rows) override
  {
    Spheres::pack_data(rows);
    insert_columns(rows);
  }
  void pack_data_pre(int /*i*/) override {}
  void pack_data_post(int /*i*/) override {}
  void write_data(FILE *file, int count, double **rows) override
  {
    print_rows(file, count, rows, this->size_data_atom);
  }
};

}    // namespace LAMMPS_NS

#endif
