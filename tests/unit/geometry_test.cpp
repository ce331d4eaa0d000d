// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "tissue/cell_store.h"
#include "tissue/contact_law.h"
#include "tissue/outline.h"

#include <gmock/gmock.h>

#include <random>

using namespace Cardiac;

namespace {

const Clump PAPER = Clump::of_length(9, 8.0, 100.0);

class Dice {
 public:
  double operator()(double low, double high)
  {
    return std::uniform_real_distribution<>(low, high)(engine);
  }

  MovingClump<2, double> clump(double x)
  {
    const Vec2<double> axis{(*this)(-3, 3), (*this)(8, 10)};
    return {{x, (*this)(-5, 5)},
            {(*this)(-1, 1), (*this)(-1, 1)},
            axis,
            {(*this)(-1, 1), (*this)(-1, 1)},
            (*this)(-0.1, 0.1),
            (*this)(6, 9),
            (*this)(-1, 1)};
  }

 private:
  std::mt19937 engine{2017};
};

// Area and polar moment of what the discs cover, by the midpoint rule along the axis.
std::pair<double, double> by_quadrature(const Clump &clump)
{
  constexpr int STRIPS = 200000;
  double area = 0.0, moment = 0.0;
  const double width = clump.length() / STRIPS;
  for (int strip = 0; strip < STRIPS; ++strip) {
    const double x = (strip + 0.5) * width - 0.5 * clump.length();
    double half = 0.0;
    for (int disc = 0; disc < clump.discs; ++disc)
      half =
          max(half,
              sqrt(max(square(clump.radius) - square(x - clump.place(disc) * clump.spacing), 0.0)));
    area += 2.0 * half * width;
    moment += 2.0 * half * (square(x) + square(half) / 3.0) * width;
  }
  return {area, moment};
}

}    // namespace

// Values of an independent prototype.
TEST(Clump, PaperCell)
{
  EXPECT_EQ(PAPER.spacing, 10.5);
  EXPECT_NEAR(PAPER.area(), 1441.1334, 1e-4);
  EXPECT_NEAR(PAPER.gyration(), 812.70, 0.01);
  EXPECT_NEAR(PAPER.resized(90.0).radius, 8.6998647715, 1e-10);
  EXPECT_NEAR(PAPER.resized(90.0).spacing, 9.0750338071, 1e-10);
  EXPECT_NEAR(PAPER.shortest(), 42.84, 0.01);
  EXPECT_NEAR(PAPER.longest(), 128.51, 0.01);
}

TEST(Clump, MatchesQuadratureAlsoWithTripleOverlap)
{
  for (const Clump &clump : {PAPER.resized(70.0), PAPER.resized(120.0),
                             Clump::of_length(2, 5.0, 13.0), Clump{1, 3.0, 0.0}}) {
    const auto [area, moment] = by_quadrature(clump);
    EXPECT_NEAR(clump.area(), area, 1e-6 * area);
    EXPECT_NEAR(clump.gyration(), moment / area, 1e-6 * moment / area);
  }
}

TEST(Clump, AnyResizingKeepsAreaAndTheFitAgrees)
{
  Dice dice;
  for (int trial = 0; trial < 300; ++trial) {
    const double radius = dice(1, 20);
    const Clump rest{static_cast<int>(dice(2, 40)), radius, dice(0.2, 1.98) * radius};
    const double length = dice(rest.shortest(), rest.longest());
    EXPECT_NEAR(rest.resized(length).area(), rest.area(), 1e-12 * rest.area());
    EXPECT_NEAR(rest.resized(length).length(), length, 1e-12 * length);

    const RadiusFit fit(rest);
    const double t = dice(-1, 1), stretch = fit.middle + t / fit.per_half_range;
    double q = 0.0;
    for (int power = 0; power < RadiusFit::TERMS; ++power) q += fit.q[power] * std::pow(t, power);
    const Clump fitted =
        Clump::of_length(rest.discs, radius * (1.0 + (stretch - 1.0) * q), stretch * rest.length());
    EXPECT_NEAR(fitted.area(), rest.area(), 1e-10 * rest.area());
  }
}

TEST(Clump, FitCoversAnOrdinaryBeat)
{
  const RadiusFit fit(PAPER);
  EXPECT_LT(fit.middle - 1.0 / fit.per_half_range, 0.85);
  EXPECT_GT(fit.middle + 1.0 / fit.per_half_range, 1.02);
}

TEST(ContactLaw, IsTheSameSeenFromEitherCell)
{
  Dice dice;
  const ContactLaw<double> law = contact_law({1e4, 1e2, 0.1, 0.2}, 3e6, 5e6);
  for (int trial = 0; trial < 200; ++trial) {
    const auto a = dice.clump(0.0), b = dice.clump(40.0);
    const double at_a = dice(-4, 4), at_b = dice(-4, 4), gap = dice(0, 1), shear = dice(-9, 9);
    const ContactState<2, double> on_a({a, b}, law, at_a, at_b, gap, shear, 4.0),
        on_b({b, a}, law, at_b, at_a, gap, shear, 4.0);
    EXPECT_NEAR(on_a.force().x, -on_b.force().x, 1e-8);
    EXPECT_NEAR(on_a.force().y, -on_b.force().y, 1e-8);
    EXPECT_NEAR(on_a.torque() + on_b.torque(), (b.position - a.position).cross(on_a.force()), 1e-6);
  }
}

TEST(ContactLaw, RigidMotionStrainsNothing)
{
  Dice dice;
  const ContactLaw<double> law = contact_law({0.0, 1e2, 0.1, 0.2}, 3e6, 5e6);
  for (int trial = 0; trial < 50; ++trial) {
    auto a = dice.clump(0.0), b = dice.clump(40.0);
    const double spin = dice(-1, 1);
    for (auto *cell : {&a, &b})
      *cell = {cell->position,
               cell->position.left() * spin,
               cell->step,
               cell->step.left() * spin,
               spin,
               cell->radius,
               0.0};
    EXPECT_NEAR((ContactState<2, double>({a, b}, law, 2.0, -1.0, 0.0, 0.0, 4.0).shear_force), 0.0,
                1e-9);
  }
}

TEST(Outline, KeepsEveryPointOfAStraightEdge)
{
  for (const double angle : {0.0, 0.4, PI / 2}) {
    std::vector<Vec3> points, corners;
    for (int i = 0; i < 7; ++i)
      for (int j = 0; j < 5; ++j)
        points.push_back({16 * i * std::cos(angle) - 100 * j * std::sin(angle),
                          16 * i * std::sin(angle) + 100 * j * std::cos(angle), 0.0});
    for (const int i : outline_of(points, 1e-6)) corners.push_back(points[i]);
    EXPECT_EQ(corners.size(), 20U);
    EXPECT_NEAR(polygon_area(corners), 96.0 * 400.0, 1e-8);
  }
}

TEST(CellStore, RecordsRoundTrip)
{
  Dice dice;
  CellStore from, to;
  Cell cell;
  visit_fields(cell, [&](const char * /*name*/, auto &field) {
    field = static_cast<std::decay_t<decltype(field)>>(dice(1, 99));
  });
  cell.layout = from.layout("model", {"a", "b"});
  cell.values = {dice(0, 1), -1e-300};
  cell.contacts = {{-(1LL << 40), {-127, 0, 5}, 126, 3, true, true, dice(-1, 1)},
                   {7, {}, 0, 8, false, false, NO_CONTACT}};
  cell.contacts[0].set_shear({0.0, 0.0, dice(-1, 1)});
  for (auto &contact : cell.contacts) {
    contact.numbers.set(Contact::AZIMUTHS, 0.25);
    contact.numbers.set(Contact::AZIMUTHS + 1, -3.0);
  }
  cell.fix_data.add(fix_key("some fix"), {1.5, -2.0});
  std::vector<double> record(CellStore::record_size(cell)), again(record.size());
  ASSERT_EQ(CellStore::pack(cell, record.data()), static_cast<int>(record.size()));
  ASSERT_EQ(to.unpack(record.data()), static_cast<int>(record.size()));
  CellStore::pack(to.cells[0], again.data());
  EXPECT_EQ(record, again);
  EXPECT_EQ(to.cells[0].contacts[0].key(), cell.contacts[0].key());
  EXPECT_EQ(to.cells[0].layout->names, cell.layout->names);

  for (const int word : {0, 1, 3}) {
    again = record;
    again[word] += 1.0;
    EXPECT_THROW(to.unpack(again.data()), Failure);
  }
}

TEST(Clump, AnySolidKeepsItsVolume)
{
  Dice dice;
  for (int trial = 0; trial < 100; ++trial) {
    const double radius = dice(1, 20);
    const Clump rest{static_cast<int>(dice(2, 12)), radius, dice(0.2, 1.98) * radius, true};
    const double length = dice(rest.shortest(), rest.longest());
    const Clump now = rest.resized(length);
    constexpr int SLICES = 4000;
    double volume = 0.0;
    for (int slice = 0; slice < SLICES; ++slice) {
      const double x = ((slice + 0.5) / SLICES - 0.5) * length;
      double nearest = HUGE_VAL;
      for (int disc = 0; disc < now.discs; ++disc)
        nearest = min(nearest, square(x - now.place(disc) * now.spacing));
      volume += PI * max(square(now.radius) - nearest, 0.0) * length / SLICES;
    }
    EXPECT_NEAR(volume, rest.volume(), 1e-4 * volume);
  }
}

TEST(ContactLaw, IsTheSameSeenFromEitherSolid)
{
  Dice dice;
  const auto within = [&](double size) {
    return Vec3{dice(-size, size), dice(-size, size), dice(-size, size)};
  };
  const auto clump = [&]() -> MovingClump<3, double> {
    return {within(50), within(1), within(9), within(1), within(0.1), dice(6, 9), dice(-1, 1)};
  };
  const ContactLaw<double> law = contact_law({1e4, 1e2, 0.1, 0.2}, 3e6, 5e6);
  for (int trial = 0; trial < 200; ++trial) {
    const auto a = clump(), b = clump();
    const double at_a = dice(-4, 4), at_b = dice(-4, 4), gap = dice(0, 1);
    const Vec3 shear = within(9);
    const ContactState<3, double> on_a({a, b}, law, at_a, at_b, gap, shear, 4.0),
        on_b({b, a}, law, at_b, at_a, gap, shear, 4.0);
    EXPECT_LT((on_a.force() + on_b.force()).norm(), 1e-8);
    const Vec3 couple = (b.position - a.position).cross(on_a.force());
    EXPECT_LT((on_a.torque() + on_b.torque() - couple).norm(), 1e-6);
  }
}
