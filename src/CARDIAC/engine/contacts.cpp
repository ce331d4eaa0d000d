#include "engine/contacts.h"

namespace Cardiac {
namespace {

// The stiffness and damping matrices of one cell against fixed neighbours.
struct Blocks {
  using Matrix = std::array<std::array<double, FREEDOMS>, FREEDOMS>;
  Matrix stiffness{}, damping{};

  // A spring and a dashpot that act along `line`, at `arm` from the middle of the cell.
  void add(const Vec2<double> &arm, const Vec2<double> &line, double k, double c)
  {
    const std::array<double, FREEDOMS> lever{line.x, line.y, arm.cross(line)};
    for (int i = 0; i < FREEDOMS; ++i)
      for (int j = 0; j < FREEDOMS; ++j) {
        stiffness[i][j] += k * lever[i] * lever[j];
        damping[i][j] += c * lever[i] * lever[j];
      }
  }

  void merge(const Blocks &other)
  {
    for (int i = 0; i < FREEDOMS; ++i)
      for (int j = 0; j < FREEDOMS; ++j) {
        stiffness[i][j] += other.stiffness[i][j];
        damping[i][j] += other.damping[i][j];
      }
  }

  // Gershgorin's bound on each row, doubled because neighbours move too, in the stability limit
  // of Verlet's step for a damped oscillator.
  double stable_step(double mass, double gyration) const
  {
    const std::array<double, FREEDOMS> inertia{mass, mass, mass * gyration};
    double step = HUGE_VAL;
    for (int i = 0; i < FREEDOMS; ++i) {
      double k = 0.0, c = 0.0;
      for (int j = 0; j < FREEDOMS; ++j) {
        k += 2.0 * abs(stiffness[i][j]) / sqrt(inertia[i] * inertia[j]);
        c += 2.0 * abs(damping[i][j]) / sqrt(inertia[i] * inertia[j]);
      }
      step = min(4.0 / (c + sqrt(c * c + 4.0 * k)), step);
    }
    return step;
  }
};

}    // namespace

Contacts::Contacts(Context &context, Bodies &bodies) :
    context(context), bodies(bodies), shared(context.backend, "cardiac:contact_constants"),
    rest_gaps(context.backend, "cardiac:rest_gaps"),
    first_contact(context.backend, "cardiac:first_contact", 1),
    law_block(context.backend, "cardiac:law_blocks"),
    place_block(context.backend, "cardiac:place_blocks"),
    gap_block(context.backend, "cardiac:gap_blocks"), shears(context.backend, "cardiac:shears"),
    intact(context.backend, "cardiac:intact"),
    posted(context.backend, "cardiac:posted_loads", FREEDOMS, context.links.post_count())
{
  for (const auto &given : context.plan.contacts->every_pair())
    if (given && given->breakable()) breakable = true;
  if (breakable)
    intact.write().assign(static_cast<std::size_t>(context.links.row_count()) * BLOCK, 1.0);

  auto &first = first_contact.write();
  for (int row = 0; row < context.links.row_count(); ++row) {
    int most = 0;
    for (int lane = 0; lane < BLOCK; ++lane)
      most = std::max(most, context.links.at(row, lane).count);
    first.push_back(first.back() + most);
  }
  shears.write().assign(static_cast<std::size_t>(first.back()) * BLOCK, 0.0);
  context.links.for_each_row([&](int row, int first_slot) {
    add_laws(row, first_slot);
    add_contacts(row, first_slot);
  });
  gap_block.write().resize(gap_block.size() + ContactRows::AHEAD);
}

// A pair of types without coefficients gets bonds that carry no force.
void Contacts::add_laws(int link_row, int first_slot)
{
  std::vector<double> block(sizeof(ContactLaw<double>) / sizeof(double) * BLOCK, 0.0);
  for (int lane = 0; lane < BLOCK; ++lane) {
    const Link &link = context.links.at(link_row, lane);
    if (link.partner < 0) continue;
    const auto &a = context.traits[first_slot + lane], &b = context.traits[link.partner];
    const auto given = (*context.plan.contacts)(a.type, b.type).value_or(ContactCoefficients());
    const ContactLaw<double> law = contact_law(given, a.mass, b.mass);
    int at = lane;
    for (const double value :
         {law.kn, law.ks, law.cn, law.cs, law.tensile_strength, law.shear_strength})
      block[std::exchange(at, at + BLOCK)] = value;
  }
  law_block.write().push_back(shared.add(block));
}

void Contacts::add_contacts(int link_row, int first_slot)
{
  const auto place = [&](int slot, int disc) {
    return Clump{context.traits[slot].discs}.place(disc);
  };
  const int first = first_contact.read()[link_row],
            rows = first_contact.read()[link_row + 1] - first;
  std::vector<double> places, gaps;
  for (int i = 0; i < rows; ++i) {
    places.assign(std::size_t(2) * BLOCK, 0.0);
    gaps.assign(BLOCK, NO_CONTACT);
    for (int lane = 0; lane < BLOCK; ++lane) {
      const Link &link = context.links.at(link_row, lane);
      if (i >= link.count) continue;
      const Contact &contact = context.map.cell(first_slot + lane)->contacts[link.first + i];
      places[ContactRows::PLACE_A * BLOCK + lane] = place(first_slot + lane, contact.disc);
      places[ContactRows::PLACE_B * BLOCK + lane] = place(link.partner, contact.partner_disc);
      gaps[lane] = contact.rest_gap;
      shears.write()[Offset(first + i) * BLOCK + lane] = contact.shear;
    }
    place_block.write().push_back(shared.add(places));
    gap_block.write().push_back(breakable ? rest_gaps.add_unshared(gaps) : rest_gaps.add(gaps));
  }
}

template <bool BREAKABLE> void Contacts::launch(double dt)
{
  const ContactRows rows{first_contact.in(), law_block.in(), place_block.in(), gap_block.in(),
                         shared.values.in()};
  const int own = context.map.own_slots();
  context.backend.launch(ContactForces<BREAKABLE>{context.links.outgoing(), rows,
                                                  rest_gaps.values.out(), shears.out(),
                                                  intact.out(), bodies.pose.in(), bodies.load.out(),
                                                  posted.out(), own, dt},
                         own);
}

void Contacts::exert(double dt)
{
  if (breakable)
    launch<true>(dt);
  else
    launch<false>(dt);
  context.backend.launch(Collect<FREEDOMS>{context.links.incoming(), posted.in(), bodies.load.out(),
                                           context.map.own_slots()},
                         padded(context.map.slots()));
  context.halo.add_back(bodies.load);
  changed = true;
}

void Contacts::write_back()
{
  if (!std::exchange(changed, false)) return;
  context.links.for_each([&](int link_row, int slot, const Link &link) {
    for (int i = 0; i < link.count; ++i) {
      const int row = first_contact.read()[link_row] + i, lane = slot % BLOCK;
      Contact &contact = context.map.cell(slot)->contacts[link.first + i];
      contact.rest_gap = rest_gaps.values.read()[Offset(gap_block.read()[row]) * BLOCK + lane];
      contact.shear =
          contact.rest_gap == NO_CONTACT ? 0.0 : shears.read()[Offset(row) * BLOCK + lane];
    }
  });
}

double Contacts::stable_step()
{
  const CellMap &map = context.map;
  std::vector<Blocks> blocks(map.slots());
  for_each([&](const Report &report) {
    const Vec2<double> normal = report.state.normal;
    const Vec2<double> arm = report.state.arm + normal * report.state.reach;
    for (const auto &[slot, from_middle] :
         {std::pair(report.slot, arm), std::pair(report.partner, arm - report.pair.offset)}) {
      blocks[slot].add(from_middle, normal, report.law.kn, report.law.cn);
      blocks[slot].add(from_middle, normal.left(), report.law.ks, report.law.cs);
    }
  });
  map.reverse(blocks, [](Blocks &sum, const Blocks &part) { sum.merge(part); });
  double step = HUGE_VAL;
  map.for_each_cell([&](int slot, const Cell &cell) {
    if (context.plan.motion_of(cell))
      step = min(blocks[slot].stable_step(cell.body.mass, cell.rest_shape.gyration()), step);
  });
  return map.team.least(step);
}

}    // namespace Cardiac
