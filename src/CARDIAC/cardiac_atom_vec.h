// Adds molecule IDs and cells to an atom style for spheres. A cell is bonus data of its centre
// disc, so it follows that disc through migration, sorting, replication and restart files.

#ifndef LMP_CARDIAC_ATOM_VEC_H
#define LMP_CARDIAC_ATOM_VEC_H

#include "atom.h"
#include "atom_vec.h"
#include "cardiac_host.h"
#include "cardiac_input.h"
#include "cardiac_tissue.h"
#include "domain.h"
#include "modify.h"
#include "update.h"

namespace LAMMPS_NS {

template <class Spheres> class AtomVecWithCells : public Spheres, public TissueOwner {
 public:
  explicit AtomVecWithCells(LAMMPS *lmp) :
      AtomVec(lmp), Spheres(lmp), cells(lmp, *this), replica(lmp->domain->box_exist)
  {
    this->atom->molecule_flag = 1;
    this->bonus_flag = 1;
    this->maxexchange = Cardiac::LONGEST_RECORD;
    for (auto *fields :
         {&this->fields_grow, &this->fields_copy, &this->fields_border, &this->fields_border_vel,
          &this->fields_exchange, &this->fields_restart, &this->fields_create})
      fields->push_back("molecule");
    this->fields_data_atom = {"id", "molecule", "type", "radius", "rmass", "x"};
  }

  // The original ends as soon as `replicate` has made its copies; see unpack_restart_bonus().
  ~AtomVecWithCells() override
  {
    if (this->atom && this->atom->avec && this->atom->avec != this)
      this->atom->molecular = Atom::ATOMIC;
  }

  CardiacTissue &tissue() override { return cells; }

  // Radii change, so ghosts need them in every step, and velocities if a stock style asks.
  void process_args(int narg, char ** /*arg*/) override
  {
    if (narg > 0) this->error->all(FLERR, "Atom style cardiac takes no arguments");
    CardiacHost::start_package(*this->lmp, "Atom style cardiac", CITATION);
    this->radvary = 1;
    this->fields_comm = {"radius", "rmass"};
    this->fields_comm_vel = {"radius", "rmass", "omega"};
    this->setup_fields();
  }

  void init() override
  {
    Spheres::init();
    CardiacHost::check_vtk_dumps(*this->lmp);
    cells.recover_clock();
    if (!this->modify->get_fix_by_id("CARDIAC_TISSUE"))
      this->modify->add_fix("CARDIAC_TISSUE all CARDIAC/TISSUE");
  }

  void grow_pointers() override
  {
    Spheres::grow_pointers();
    cells.discs.resize(this->nmax);
  }

  void create_atom_post(int i) override
  {
    Spheres::create_atom_post(i);
    cells.release();
    cells.discs[i] = {};
  }

  void data_atom_post(int i) override
  {
    Spheres::data_atom_post(i);
    cells.release();
    cells.discs[i] = {};
  }

  // A cell that no disc refers to any more is dropped when the tissue is next indexed.
  void copy_bonus(int from, int to, int /*delflag*/) override
  {
    cells.release();
    cells.discs[to] = cells.discs[from];
  }

  // A disc is its index and whether a cell record follows.
  int pack_exchange_bonus(int i, double *buf) override
  {
    cells.write_back();
    const auto &disc = cells.discs[i];
    buf[0] = disc.index;
    buf[1] = disc.cell >= 0 ? 1.0 : 0.0;
    return DISC_WORDS + (disc.cell >= 0 ? Cardiac::CellStore::pack(cells.store.cells[disc.cell],
                                                                   buf + DISC_WORDS)
                                        : 0);
  }

  int unpack_exchange_bonus(int i, double *buf) override
  {
    cells.release();
    if (!(buf[0] >= -1.0 && buf[0] < Cardiac::MOST_DISCS) || (buf[1] != 0.0 && buf[1] != 1.0))
      this->error->one(FLERR, "Atom style cardiac: the record of a disc is damaged");
    cells.discs[i] = {static_cast<int>(buf[0]), -1};
    if (buf[1] == 0.0) return DISC_WORDS;
    cells.discs[i].cell = static_cast<int>(cells.store.cells.size());
    try {
      return DISC_WORDS + cells.store.unpack(buf + DISC_WORDS);
    } catch (const Cardiac::Failure &failure) {
      this->error->one(FLERR, "Atom style cardiac: {}", failure.what());
    }
  }

  int size_restart_bonus() override
  {
    bigint size = 0;
    for (int i = 0; i < this->atom->nlocal; ++i) {
      const int cell = cells.discs[i].cell;
      size +=
          DISC_WORDS + (cell >= 0 ? Cardiac::CellStore::record_size(cells.store.cells[cell]) : 0);
    }
    if (size > MAXSMALLINT / 2)
      this->error->one(FLERR, "One rank has too many cells for a restart file; use more ranks");
    return static_cast<int>(size);
  }

  int pack_restart_bonus(int i, double *buf) override
  {
    // A cell that has not run since it was restored keeps the clock that it came with.
    if (const int n = cells.discs[i].cell; n >= 0 && !cells.store.cells[n].restored) {
      cells.store.cells[n].step = this->update->ntimestep;
      cells.store.cells[n].time = cells.time();
    }
    return pack_exchange_bonus(i, buf);
  }

  int unpack_restart_bonus(int i, double *buf) override
  {
    // `replicate` gives copies new molecule IDs only in a molecular system. Being one for good
    // would cost every rank a map of all atom IDs, so we are one only while it copies.
    if (replica) this->atom->molecular = Atom::TEMPLATE;
    const int size = unpack_exchange_bonus(i, buf);
    if (cells.discs[i].cell >= 0) cells.store.cells.back().restored = true;
    return size;
  }

  double memory_usage_bonus() override
  {
    // A record is about as large as the cell in memory, and the engine's arrays as large again.
    double bytes = static_cast<double>(cells.discs.size() * sizeof(CardiacTissue::Disc));
    for (const auto &cell : cells.store.cells)
      bytes += 2.0 * sizeof(double) * Cardiac::CellStore::record_size(cell);
    return bytes;
  }

 private:
  static constexpr const char *CITATION =
      "CARDIAC package: the model of Brocklehurst et al. (2015)\n\n"
      "@Article{Brocklehurst2015,\n"
      " author = {P. Brocklehurst and I. Adeniran and D. Yang and Y. Sheng and H. Zhang and J. "
      "Ye},\n"
      " title = {A {2D} Electromechanical Model of Human Atrial Tissue Using the Discrete Element "
      "Method},\n"
      " journal = {BioMed Research International},\n"
      " year = 2015,\n"
      " pages = {854953}\n"
      "}\n\n";
  static constexpr int DISC_WORDS = 2;
  CardiacTissue cells;
  bool replica;    // made by `replicate`, the only command that makes an atom style in a box
};

}    // namespace LAMMPS_NS

#endif
