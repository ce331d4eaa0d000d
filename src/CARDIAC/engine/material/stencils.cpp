// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "engine/material/stencils.h"

namespace Cardiac {
namespace {

// Scales the links' hold on what F does not see.
constexpr double BRACING = 3.0;

std::vector<Neighbours> stencils_of(const CellMap &map)
{
  std::vector<Neighbours> lists(map.own_slots());
  map.for_each_cell(
      [&](int slot, const Cell &cell) { lists[slot] = SiteRecord::of(cell).stencil; });
  return lists;
}

std::vector<int> sizes_of(const std::vector<Neighbours> &lists)
{
  std::vector<int> sizes;
  sizes.reserve(lists.size());
  for (const Neighbours &list : lists) sizes.push_back(static_cast<int>(list.size()));
  return sizes;
}

// The gradient of the neighbours' places. A wall's third column is its unit normal.
template <class Place>
Matrix gradient_of(const Site &site, const std::vector<Vec3> &weights, const Place &place)
{
  Matrix sum;
  for (std::size_t n = 0; n < weights.size(); ++n) sum = sum + Matrix::outer(place(n), weights[n]);
  if (site.rank() == 2) sum.n = sum.f.cross(sum.s).unit();
  return sum;
}

}    // namespace

LinkRows::LinkRows(Memory &memory, const std::vector<int> &counts, int width) :
    width(width), first_row(memory, "cardiac:first_rows", 1), others(memory, "cardiac:others")
{
  for (auto block = counts.begin(); block != counts.end(); block += BLOCK)
    first_row.write().push_back(row_count += *std::max_element(block, block + BLOCK));
  others.write().resize((lanes() + Offset(StencilView::ROWS_AHEAD) * BLOCK) * width);
  for (int slot = 0; slot < static_cast<int>(counts.size()); ++slot)
    for (int nth = 0; nth < first_row.read()[slot / BLOCK + 1] - first_row.read()[slot / BLOCK];
         ++nth)
      for (int field = 0; field < width; ++field) set_other(slot, nth, field, slot);
}

Stencils::Stencils(Context &context) : Stencils(context, stencils_of(context.map)) {}

Stencils::Stencils(Context &context, const std::vector<Neighbours> &lists) :
    map(map_with(context.map, lists)), halo(context.backend, map, {}), grips(context, map),
    rest(context.backend, "cardiac:rest", 3, map.own_slots()), volumes(map.own_slots()),
    plan(context.plan),
    geometry(context.backend, "cardiac:sites", Offset(map.own_slots()) * SiteConstants::ROWS),
    law_blocks(context.backend, "cardiac:law_blocks"), laws(context.backend, "cardiac:laws"),
    rows(context.backend, sizes_of(lists), 1), weights(context.backend, "cardiac:weights"),
    bonds(context.backend, "cardiac:bonds", 4 * rows.lanes()),
    returns(context.backend, "cardiac:returns")
{
  for (int i = 0; i < 3; ++i)
    if (plan.period[i] > 0.0) box_stretch[i] = plan.period[i] / plan.material->period[i];
  const auto sites = map.collect([](const Cell &cell) { return SiteRecord::of(cell).site(cell); });
  if (map.ranks.any(std::any_of(sites.begin(), sites.end(), [](auto &s) { return s.wall > 0.0; })))
    rank = 2;
  if (std::any_of(sites.begin(), sites.end(), [](auto &s) { return s.unloading.norm() > 0.0; }))
    unloadings.resize(map.own_slots(), Matrix::identity());
  weights.write().resize(rank * rows.lanes());
  returns.write().resize(rank * rows.lanes());
  map.ranks.together([&] { list_laws(); });
  for (int slot = 0; slot < map.own_slots(); ++slot)
    if (!map.cell(slot)) describe(slot, {}, frame_along({1.0, 0.0, 0.0}, {0.0, 1.0, 0.0}), {}, 0.0);

  struct Notice {
    CellId to;
    SiteRecord::Neighbour from;
    Shared values;
  };
  Communicator::Mail<Notice> mail(map.ranks.size());
  map.ranks.together([&] {
    map.for_each_cell([&](int slot, const Cell &cell) {
      const std::vector<Nearby> stencil =
          seen_from(slot, lists[slot], map, sites, plan.material->period);
      const std::vector<Shared> shared = lay_out(slot, sites, stencil);
      for (int n = 0; n < static_cast<int>(stencil.size()); ++n) {
        const int other = static_cast<int>(stencil[n].site - sites.data());
        const SiteRecord::Neighbour back = lists[slot][n].back_to(cell.id);
        rows.set_other(slot, n, 0, other);
        if (other < map.own_slots())
          add_return(other, lists[other], back, shared[n]);
        else
          mail[map.owner(other)].push_back({map.id(other), back, shared[n]});
      }
    });
  });
  mail = map.ranks.exchange(std::move(mail));
  map.ranks.together([&] {
    for (const auto &notices : mail)
      for (const Notice &notice : notices)
        add_return(map.find(notice.to), lists[map.find(notice.to)], notice.from, notice.values);
  });
  viscous = map.ranks.any(viscous);
}

// The weights were fitted where the cells rest. Those of the unloaded shape follow from them by the
// chain rule, which also makes a curved wall's F exactly its frame when it bears no stress.
std::vector<Stencils::Shared> Stencils::lay_out(int slot, const std::vector<Site> &sites,
                                                const std::vector<Nearby> &stencil)
{
  const Site &site = sites[slot];
  const GradientFit fit(site, stencil);
  const std::vector<Vec3> fitted = balanced_weights(site, stencil, fit);
  const auto apart = [&](std::size_t n) {
    return stencil[n].offset + (stencil[n].site->unloading - site.unloading);
  };
  const Matrix at_rest =
      gradient_of(site, fitted, [&](std::size_t n) { return stencil[n].offset; });
  const Matrix unloaded = gradient_of(site, fitted, apart);
  if (!(unloaded.determinant() > 0.02))
    throw Failure("cell ", map.id(slot), " is inside out in the unloaded shape");
  const Matrix frame = frame_along(unloaded.f, unloaded.s), own = frame.transposed() * unloaded;
  if (!unloadings.empty()) unloadings[slot] = unloaded * at_rest.inverse();

  const Matrix chain = own.inverse().transposed();
  std::vector<Shared> shared;
  std::vector<Grips::Reliance> reliance;
  Vec3 sum;
  for (int n = 0; n < static_cast<int>(stencil.size()); ++n) {
    const Vec3 weight = chain * fitted[n], link = apart(n);
    const Vec3 lab = frame * weight;
    reliance.push_back({static_cast<int>(stencil[n].site - sites.data()),
                        {lab.x * link.x, lab.y * link.y, lab.z * link.z}});
    Shared &values = shared.emplace_back();
    values.bond = static_cast<float>(0.5 * BRACING * site.volume * fit.share(n) / link.dot(link));
    bonds.write()[rows.place(slot, n, 3, 4)] += values.bond;
    for (int k = 0; k < 3; ++k)
      bonds.write()[rows.place(slot, n, k, 4)] = static_cast<float>(0.5 * link[k]);
    for (int k = 0; k < rank; ++k) {
      values.weight[k] = static_cast<float>(weight[k]);
      weights.write()[rows.place(slot, n, k, rank)] = values.weight[k];
      sum[k] += values.weight[k];
    }
  }
  describe(slot, site, frame, sum, grips.add(slot, frame, reliance));
  return shared;
}

void Stencils::describe(int slot, const Site &site, const Matrix &frame, const Vec3 &weight_sum,
                        double loaded_volume)
{
  using C = SiteConstants;
  const auto c = block_rows<double>(geometry.write().data(), slot, C::ROWS);
  c.set(C::VOLUME, loaded_volume);
  volumes[slot] = site.volume;
  for (int k = 0; k < 3; ++k) {
    c.set(C::FIBER + k, frame.f[k]);
    c.set(C::SIDE + k, frame.s[k]);
    c.set(C::WEIGHT_SUM + k, weight_sum[k]);
    rest.write()[k][slot] = box_stretch[k] * (site.position[k] + site.unloading[k]);
  }
  if (site.wall == 0.0) return;
  // A plate's rigidity is G H^3 / 3, and the links of a cell add up to half its volume.
  const double shear = plan.material->laws[map.cell(slot)->type]->moduli().shear;
  c.set(C::BENDING, site.wall * sqrt(2.0 * shear / (3.0 * BRACING)));
}

void Stencils::list_laws()
{
  using L = LawConstants;
  for (int first = 0; first < map.own_slots(); first += BLOCK) {
    std::vector<double> block(Offset(L::ROWS) * BLOCK, 0.0);
    for (int lane = 0; lane < BLOCK && map.cell(first + lane); ++lane) {
      const Cell &cell = *map.cell(first + lane);
      const std::optional<LawValues> &law = plan.material->laws[cell.type];
      if (!law)
        throw Failure("cell ", cell.id, " has type ", cell.type,
                      ", which has no pair_coeff for cardiac/material");
      const LawValues::Moduli moduli = law->moduli();
      std::vector<double> rows{moduli.stiffness, moduli.hardening, law->bulk, law->viscosity,
                               static_cast<double>(law->law)};
      rows.insert(rows.end(), law->parameters.begin(), law->parameters.end());
      for (std::size_t row = 0; row < rows.size(); ++row) block[row * BLOCK + lane] = rows[row];
      viscous = viscous || law->viscosity > 0.0;
    }
    law_blocks.write().push_back(laws.add(block));
  }
}

void Stencils::add_return(int slot, const Neighbours &list, const SiteRecord::Neighbour &from,
                          const Shared &theirs)
{
  const auto at = std::lower_bound(list.begin(), list.end(), from);
  if (at == list.end() || !(*at == from))
    throw Failure("the material that cell ", map.id(slot), " keeps is damaged");
  const int n = static_cast<int>(at - list.begin());
  for (int k = 0; k < rank; ++k) returns.write()[rows.place(slot, n, k, rank)] = theirs.weight[k];
  bonds.write()[rows.place(slot, n, 3, 4)] += theirs.bond;
}

}    // namespace Cardiac
