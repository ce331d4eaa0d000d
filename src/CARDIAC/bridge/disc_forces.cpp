// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "bridge/disc_forces.h"

#include "atom.h"
#include "engine/mechanics/contacts.h"
#include "pair.h"
#include "util/spare_memory.h"

using namespace LAMMPS_NS;
using namespace Cardiac;

namespace {

// What each of a contact's two discs gets.
constexpr int WIDTH = 6;
using Shares = std::array<std::array<double, WIDTH>, 2>;

Shares force_and_torque(const ContactView &contact)
{
  Shares shares;
  for (int i = 0; i < 3; ++i) {
    shares[0][i] = contact.force[i];
    shares[1][i] = -contact.force[i];
    shares[0][3 + i] = contact.reach * contact.shear_force[i];
    shares[1][3 + i] = (contact.distance - contact.reach) * contact.shear_force[i];
  }
  return shares;
}

// Where LAMMPS has each of the tallies of DiscShares but the energy.
constexpr int IN_VIRIAL[DiscShares::TALLIES] = {-1, 0, 1, 3, 2, 4, 5};

// visit(the first of each pass) for the tallies that a pair style's flags ask for.
template <class Visit> void for_each_pass(const Pair &pair, const Space &space, const Visit &visit)
{
  const int tallies = !pair.vflag_either     ? 1
                      : space.dimension == 2 ? DiscShares::XY + 1
                                             : DiscShares::TALLIES;
  for (int first = 0; first < tallies; first += space.freedoms())
    visit(first, std::min(space.freedoms(), tallies - first));
}

}    // namespace

CardiacDiscForces::CardiacDiscForces(LAMMPS *lmp, TissueOwner &owner, Engine &engine,
                                     const CardiacDiscs &discs, const DiscUse &use) :
    Pointers(lmp),
    pushed(discs.select(use.pushed)), owner(owner), engine(engine), discs(discs), use(use),
    edited(discs.select(use.edited))
{
  if (!use.edited || (use.edited & DiscUse::EVERY_GROUP)) return;
  engine.links.for_each([&](int row, int slot, const Link &link) {
    if (edited.slots[slot] || edited.slots[link.partner]) edited_links.emplace_back(row, slot);
  });
}

void CardiacDiscForces::clear(const Run &run, bool torques)
{
  if (run.count == 0) return;
  std::fill_n(atom->f[0] + 3 * Offset(run.atom), 3 * Offset(run.count), 0.0);
  if (torques) std::fill_n(atom->torque[0] + 3 * Offset(run.atom), 3 * Offset(run.count), 0.0);
}

// LAMMPS adds their forces to their owners'.
void CardiacDiscForces::clear_ghosts()
{
  clear({atom->nlocal, atom->nghost, -1, -1}, true);
}

void CardiacDiscForces::begin()
{
  const bool torques = std::exchange(shown, NOWHERE) != NOWHERE;
  gathered = false;
  if (!use.local || !use.pushed) return;
  owner.atoms_to_host();
  Run joined{0, 0, -1, -1};    // one long fill is much quicker than many short ones
  for (const Run &run : pushed.runs) {
    if (run.atom != joined.atom + joined.count)
      clear(std::exchange(joined, run), torques);
    else
      joined.count += run.count;
  }
  clear(joined, torques);
  clear_ghosts();
  owner.atoms_changed();
}

void CardiacDiscForces::show_edited()
{
  if (!use.edited) return;
  show([&](int slot) { return edited.slots[slot]; }, true);
  shown = ON_EDITED;
}

void CardiacDiscForces::show_rest()
{
  owner.atoms_to_host();
  if (use.local) {
    for (const Run &run : discs.runs())
      if (!pushed.has(run, atom->mask))
        for (double **triples : {atom->f, atom->torque})
          clear_sparingly(triples[0] + 3 * Offset(run.atom), 3 * Offset(run.count));
    clear_ghosts();
    owner.atoms_changed();
  }
  if (engine.plan.lean()) return;
  show([&](int slot) { return shown != ON_EDITED || !edited.slots[slot]; }, false);
  shown = EVERYWHERE;
}

template <class Wanted> void CardiacDiscForces::show(const Wanted &wanted, bool few_links)
{
  engine.exert();
  owner.atoms_to_host();
  if (engine.find<Contacts>() && !few_links && engine.backend.has_own_memory())
    show_from_kernels(wanted);
  else if (engine.find<Contacts>())
    scatter(wanted, few_links);
  for (Force *force : engine.all<Force>())
    if (!dynamic_cast<Contacts *>(force)) show_spread(*force, wanted);
  owner.atoms_changed();
}

// deliver(atom, slot, sums) for each disc. It takes a pass for each of a cell's discs, which on a
// device is far quicker than one pass on the host.
template <class Deliver>
void CardiacDiscForces::share_among_discs(int first, const Deliver &deliver)
{
  const int widest = discs.most_discs();
  for (int low = -(widest / 2); low <= (widest - 1) / 2; ++low) {
    Columns &sums = engine.find<Contacts>()->sum(DiscShares{first, 1.0 * low, low + 1.0});
    engine.halo.forward(sums);
    const Reading values = sums.read();
    for (const Run &run : discs.runs()) {
      if (run.slot < 0) continue;
      const int k = low + engine.traits[run.slot].discs / 2 - run.disc;
      if (k >= 0 && k < run.count) deliver(run.atom + k, run.slot, values);
    }
  }
}

template <class Wanted> void CardiacDiscForces::show_from_kernels(const Wanted &wanted)
{
  const Space space{engine.plan.dimension};
  share_among_discs(DiscShares::LOADS, [&](int i, int slot, const Reading &sums) {
    for (int n = 0; n < space.freedoms() && wanted(slot); ++n)
      (n < space.dimension ? atom->f : atom->torque)[i][space.among_six(n) % 3] += sums[n][slot];
  });
}

// A force on a cell as a whole is shared among its discs, so that gathering it gives it back.
template <class Wanted> void CardiacDiscForces::show_spread(Force &force, const Wanted &wanted)
{
  Bodies &bodies = *engine.find<Bodies>();
  Columns load(engine.backend, "cardiac:shown_loads", bodies.load.count, engine.map.slots());
  engine.add_loads_of(force, load);
  engine.halo.forward(load);
  const Reading sums = load.read(), pose = bodies.pose.read();
  with_dimension(bodies.space.dimension, [&](auto d) {
    constexpr Space S{d};
    for (const Run &run : discs.runs()) {
      if (run.slot < 0 || !wanted(run.slot)) continue;
      const Clump shape{engine.traits[run.slot].discs};
      const double n = shape.discs,
                   places = n * (n * n - 1.0) / 12.0;    // the sum of their squares
      const double pull =
          load.count > S.on_spacing() && n > 1 ? sums[S.on_spacing()][run.slot] / places : 0.0;
      for (int k = 0; k < run.count; ++k) {
        double *f = atom->f[run.atom + k], *torque = atom->torque[run.atom + k];
        (Vec3::of(f) + vector_at<d>(sums, 0, run.slot) * (1.0 / n) +
         vector_at<d>(pose, S.axis(), run.slot) * (pull * shape.place(run.disc + k)))
            .copy_to(f);
        (Vec3::of(torque) + turn_at<d>(sums, d, run.slot) * (1.0 / n)).copy_to(torque);
      }
    }
  });
}

void CardiacDiscForces::tally(Pair &pair, double factor)
{
  for_each_pass(pair, Space{engine.plan.dimension}, [&](int first, int count) {
    const Reading sums = engine.find<Contacts>()->sum(DiscShares{first}).in();
    for (int n = first; n < first + count; ++n) {
      if (n == DiscShares::ENERGY && !pair.eflag_either) continue;
      (n == DiscShares::ENERGY ? pair.eng_vdwl : pair.virial[IN_VIRIAL[n]]) +=
          factor * engine.backend.sum(sums[n - first], nullptr, engine.map.own_slots());
    }
    if (!pair.eflag_atom && !pair.vflag_atom) return;
    share_among_discs(first, [&](int i, int slot, const Reading &shares) {
      for (int n = first; n < first + count; ++n)
        if (n == DiscShares::ENERGY ? pair.eflag_atom : pair.vflag_atom)
          (n == DiscShares::ENERGY ? pair.eatom[i] : pair.vatom[i][IN_VIRIAL[n]]) +=
              factor * shares[n - first][slot];
    });
  });
}

void CardiacDiscForces::find_places()
{
  if (!border.empty()) return;
  border = engine.map.border_rows();
  atom_of.assign(Offset(engine.map.own_slots()) * discs.most_discs(), -1);
  for (const Run &run : discs.runs())
    for (int k = 0; run.slot >= 0 && run.slot < engine.map.own_slots() && k < run.count; ++k)
      atom_of[Offset(run.slot) * discs.most_discs() + run.disc + k] = run.atom + k;
}

// Adds the contacts' loads to the discs of the wanted slots. Only cells that another rank sees
// need a buffer. For all cells, it would be a tenth of the memory.
template <class Wanted> void CardiacDiscForces::scatter(const Wanted &wanted, bool few_links)
{
  const auto deliver = [&](int i, const double *sum) {
    for (int j = 0; j < 3; ++j) {
      atom->f[i][j] += sum[j];
      atom->torque[i][j] += sum[3 + j];
    }
  };
  find_places();
  const Offset each = discs.most_discs(), width = WIDTH;
  std::vector<double> sums(border.back() * each * width, 0.0);
  const auto sum_of = [&](int slot, int disc) {
    return &sums[(border[slot] * each + disc) * width];
  };
  const auto add = [&](int slot, int disc, const std::array<double, WIDTH> &share) {
    if (!wanted(slot)) return;
    if (border[slot] < 0) return deliver(atom_of[slot * each + disc], share.data());
    for (int n = 0; n < WIDTH; ++n) sum_of(slot, disc)[n] += share[n];
  };
  const auto links = [&](const auto &visit) {
    if (!few_links) return engine.links.for_each(visit);
    for (const auto &[row, slot] : edited_links)
      visit(row, slot, engine.links.at(row, slot % BLOCK));
  };
  engine.find<Contacts>()->for_each_of(links, [&](const Contacts::Report &report) {
    const auto [a, b] = force_and_torque(report.state);
    add(report.slot, report.contact.disc, a);
    add(report.partner, report.contact.partner_disc, b);
  });
  engine.map.add_up(sums, each * width, border);
  for (const Run &run : few_links ? edited.runs : discs.runs())
    if (run.slot >= 0 && border[run.slot] >= 0 && wanted(run.slot))
      for (int k = 0; k < run.count; ++k) deliver(run.atom + k, sum_of(run.slot, run.disc + k));
  if (use.edited) return;
  border = std::vector<int>();
  atom_of = std::vector<int>();
}

void CardiacDiscForces::gather()
{
  if (!std::exchange(gathered, true) && use.pushed) engine.exert_late(*this);
}

std::optional<Columns> CardiacDiscForces::preview()
{
  if (gathered || !use.pushed) return {};
  Columns &load = engine.loads();
  Columns sum(engine.backend, "cardiac:previewed_loads", load.count, load.slots);
  for (int i = 0; i < load.count; ++i) std::copy_n(load.read()[i], load.slots, sum.write()[i]);
  engine.add_loads_of(*this, sum);
  return sum;
}

void CardiacDiscForces::add_loads(Columns &load, double /*dt*/)
{
  owner.atoms_to_host();
  const Space space{engine.plan.dimension};
  // Where the discs show the engine's forces, a style may have changed those. No disc holds a
  // force on its radius.
  const Writing to = load.write();
  for (int i = 0; i < std::min(load.count, space.on_radius()); ++i) {
    if (shown == EVERYWHERE) std::fill_n(to[i], engine.map.own_slots(), 0.0);
    if (shown != ON_EDITED) continue;
    for (const Run &run : edited.runs)
      if (run.slot >= 0) to[i][run.slot] = 0.0;
  }
  const std::vector<Run> &runs = shown == EVERYWHERE ? discs.runs() : pushed.runs;
  with_dimension(space.dimension, [&](auto d) {
    if (!use.local || shown != NOWHERE)
      add_discs<d, true>(runs, load);
    else
      add_discs<d, false>(runs, load);
  });
}

template <int D, bool TORQUES>
void CardiacDiscForces::add_discs(const std::vector<Run> &runs, Columns &load)
{
  constexpr Space S{D};
  if (atom->nlocal == 0) return;
  const Reading pose = engine.find<Bodies>()->pose.read();
  const Writing to = load.write();
  const bool resizes = load.count > S.on_spacing();
  const double *const forces = atom->f[0], *const torques = atom->torque[0] + 3 - turns_in(D);
  for (const Run &run : runs) {
    const int slot = run.slot;
    if (slot < 0) continue;
    Vec<D, double> force{}, placed{};    // the second is the sum of forces times places
    Turn<D, double> torque{};
    double place = Clump{engine.traits[slot].discs}.place(run.disc);
    for (Offset i = run.atom, end = i + run.count; i < end; ++i, place += 1.0) {
      const auto own = vec_of<D, double>([&](int n) { return forces[3 * i + n]; });
      force = force + own;
      placed = placed + own * place;
      if constexpr (TORQUES)
        torque = torque + turn_of<D, double>([&](int n) { return torques[3 * i + n]; });
    }
    const auto axis = vec_of<D, double>([&](int n) { return pose[S.axis() + n][slot]; });
    torque = torque + axis.cross(placed) * pose[S.spacing()][slot];
    for (int n = 0; n < D; ++n) to[n][slot] += force[n];
    for (int n = 0; n < turns_in(D); ++n) to[D + n][slot] += part(torque, n);
    if (resizes) to[S.on_spacing()][slot] += axis.dot(placed);
  }
}
