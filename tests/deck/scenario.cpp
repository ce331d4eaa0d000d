// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "scenario.h"

#include "fmt/format.h"

namespace {

// Heavy cells allow long steps, so that a few thousand hold a wave, a twitch and a window.
void draw_cells(Dice &dice, bool solid, Scenario &deck)
{
  const bool periodic = dice.one_in(3);
  const std::string wide = periodic ? "0 64" : "-400 500";
  const std::string boundary = periodic ? "p f" : dice.pick({"f f", "f f", "m m"});
  deck.box = solid ? space(wide + " -400 900 -400 400", boundary + " f", 2)
                   : box(wide + " -400 900", boundary + " p", 2);
  deck.content = fmt::format(
      "region part block 0 {} 0 400 {}\ncreate_cells 1 region part thickness 4e5 packing {} {}\n"
      "create_contacts all 1.5 islands yes\n",
      solid && !periodic ? 32 : 64, solid ? "0 32" : "INF INF",
      dice.pick({"aligned", "brick", "random 5"}), dice.pick({"", "discs 8"}));
  deck.content += dice.pick({"", "create_fibrosis all diffuse 0.15 3 2\n",
                             "create_fibrosis all interstitial 0.3 3 100\n"});
  deck.content += "region base block INF INF INF 100 INF INF\ngroup base region base\n"
                  "region head block INF INF 300 INF INF INF\ngroup head region head\n"
                  "region waist block INF INF 120 280 INF INF\ngroup waist region waist\n"
                  "group one molecule 3\n";
  deck.content += dice.maybe("set_junctions all scale lognormal 1 0.3 3\n") +
                  dice.maybe("set_junctions waist conductance uniform 5 90 3 kind side\n");
}

std::string draw_controls(Dice &dice)
{
  return "variable fade equal 0.7+0.3*cos(time/900)\nvariable command atom "
         "-40+y*sin(time/2000)/20\n"
         "variable shock atom 3*y*cos(time/700)\n" +
         dice.maybe("fix drug waist cardiac/coupling v_fade\n") +
         dice.maybe("fix clamp one cardiac/clamp v_command start 5000 stop 21000\n") +
         dice.maybe("fix shock head cardiac/stimulus v_shock 3000 9000\n");
}

std::string draw_electrics(Dice &dice, bool moves)
{
  return fmt::format(
      "variable gain atom 1+0.2*sin(mol)\nvariable wait atom 100*(mol%7)\n"
      "fix cell all cardiac/cell atrial.cell {} {} every {} {} {}\n"
      "fix pace base cardiac/stimulus 7000 200 2000 {} {}\n"
      "fix act all cardiac/activation\nfix rate all cardiac/frequency 30000 band 0 100\n"
      "compute cv all cardiac/velocity act\n"
      "compute gaps all cardiac/local junctions conductance\n"
      "compute coupling all reduce sum c_gaps inputs local\n"
      "compute egm all cardiac/electrogram point 10 150 200\n",
      dice.pick({moves ? "land" : "courtemanche", "control"}), dice.pick({"NULL", "fibroblast"}),
      dice.pick({"1", "1", "3"}), dice.maybe("scale gCaL v_gain"), dice.maybe("adaptive yes"),
      dice.maybe("delay v_wait"), dice.maybe("s2 9000 on head"));
}

std::string draw_mechanics(Dice &dice)
{
  return fmt::format(
             "fix move all cardiac/clump drag {} load {}\nfix anchor base cardiac/hold x y\n",
             dice.pick({"1e-4", "1e-3"}), dice.pick({"no", "no", "yes"})) +
         "compute shape all cardiac/shape\ncompute V all cardiac/atom V\n"
         "compute top all reduce ave c_V\nvariable lift equal " +
         dice.pick({"time/3000", "time/4000+0.3*xcm(waist,y)", "time/3000+1e-2*c_top",
                    "time/3000+20*c_shape[2]"}) +
         "\nvariable push equal " + dice.pick({"3*sin(time/2000)", "0.01*(200-xcm(waist,y))"}) +
         "\nfix pull head cardiac/hold y v_lift\n" +
         dice.pick({"", "", "fix stock waist addforce 2 v_push 0\n", "fix stock one viscous 300\n",
                    "fix stock all viscous 100\nfix more one addforce 3 0 0\n",
                    "fix stock one setforce NULL 0 NULL\nfix upright one cardiac/hold rx ry rz\n",
                    "fix stock one spring couple head 1 0 0 0 0\n"});
}

Table tissue_state(Deck &deck)
{
  Table state = deck.cells("V Cai length Istim");
  const Table measures =
      deck.per_cell({"f_act[1]", "f_act[5]", "f_act[6]", "f_rate[1]", "c_cv[1]"});
  for (auto &[id, row] : state)
    row.insert(row.end(), measures.at(id).begin(), measures.at(id).end());
  return state;
}

}    // namespace

Scenario draw_tissue(Dice &dice)
{
  Scenario deck;
  draw_cells(dice, dice.one_in(3), deck);
  const bool moves = !dice.one_in(4);
  deck.styles = moves ? fmt::format("pair_style hybrid/overlay cardiac/contact cardiac/junction\n"
                                    "pair_coeff * * cardiac/contact 3e3 1e2 0.1 0.1 {} {}\n",
                                    dice.maybe("side 1e3 30 break 2500 120"),
                                    dice.pick({"", "history no", "stiffen 30"}))
                      : "pair_style hybrid/overlay cardiac/junction\n";
  deck.styles += "pair_coeff * * cardiac/junction 3\npair_coeff 1 1 cardiac/junction " +
                 std::string(dice.one_in(8) ? "velocity 0.2 0.03" : "200 side 60") +
                 dice.pick({"\n", " gating cx40\n"});
  deck.styles += draw_electrics(dice, moves);
  deck.styles += draw_controls(dice);
  deck.styles += (moves ? draw_mechanics(dice) : "") + "timestep 6\n";
  deck.steps = 5500;
  if (dice.one_in(2))
    deck.events[3 * (1 + dice.below(1800))] = dice.pick(
        {"group cut molecule 6\ndelete_atoms group cut mol yes compress no\ngroup cut delete\n",
         "displace_atoms all move 0 7 0 units box\n"});
  deck.state = tissue_state;
  deck.totals = {"c_coupling", "c_egm[1]", "gyration(all)", "xcm(waist,y)", "time"};
  if (moves) deck.totals.insert(deck.totals.end(), {"c_shape[2]", "f_pull[2]", "1e3*vcm(waist,y)"});
  return deck;
}

// A chamber, or a heavy slab or sheet.
Scenario draw_material(Dice &dice)
{
  Scenario deck;
  const bool chamber = dice.one_in(2), solid = dice.one_in(2);
  const std::string sides = dice.pick({"p f", "f f"});
  const std::string bounds = (sides == "p f" ? "0 80" : "-400 500") + std::string(" -400 900");
  deck.box = chamber ? tube_box()
             : solid ? space(bounds + " -400 400", sides + " f", 2)
                     : box(bounds, sides + " p", 2);
  deck.content =
      chamber ? tube_cells()
              : fmt::format("region part block 0 80 0 500 {}\ncreate_cells 1 region part "
                            "density 3e4 packing {}\ncreate_contacts all 1.5\n"
                            "region top block INF INF 400 INF INF INF\ngroup top region top\n"
                            "region bottom block INF INF INF 100 INF INF\n"
                            "group bottom region bottom\n",
                            solid ? "0 48" : "INF INF", dice.pick({"brick", "random 5"}));
  deck.styles = fmt::format(
      "pair_style hybrid/overlay cardiac/material cardiac/junction\n"
      "pair_coeff * * cardiac/material {} {}\npair_coeff * * cardiac/junction 200\n"
      "fix cell all cardiac/cell atrial.cell {} NULL every {}\n"
      "fix pace top cardiac/stimulus 7000 200 2000\nfix move all cardiac/clump drag 2e-4\n"
      "variable load equal time/3000\nvariable lift equal {}\nfix pull top cardiac/hold y v_lift\n"
      "fix springs bottom cardiac/support 1e-2 {}\n{}timestep 6\n",
      dice.pick({"guccione 2 8 3 4", "holzapfel 3 5 1 5"}), dice.maybe("viscosity 30"),
      dice.pick({"land", "control"}), dice.pick({"1", "3"}),
      dice.pick({"time/3000", "time/3000+1e-3*xcm(all,y)"}), dice.maybe("move v_load 0 0"),
      dice.pick(
          {"", "fix active bottom cardiac/tension v_load\n", "fix stock top addforce 3 0 0\n"}));
  deck.totals = {"gyration(all)", "f_pull[2]", "time"};
  if (chamber) {
    deck.styles += dice.pick({"fix cavity all cardiac/cavity mesh\n"
                              "fix loop all cardiac/circulation heart.loop settled LA cavity\n",
                              "variable rise equal time/3e4\n"
                              "fix cavity all cardiac/cavity mesh pressure v_rise\n"});
    deck.totals.insert(deck.totals.end(), {"f_cavity[1]", "f_cavity[2]"});
  }
  deck.steps = 3000;
  deck.state = [](Deck &run) { return run.cells("V SL strain_fs stress_ff"); };
  return deck;
}

Scenario draw_platelets(Dice &dice)
{
  Scenario deck;
  deck.of_cells = false;
  const bool periodic = dice.one_in(2);
  deck.box = fmt::format("units micro\ndimension 2\nboundary {} f p\natom_style platelet\n"
                         "region box block 0 120 0 20 -0.5 0.5\ncreate_box 1 box\n",
                         periodic ? "p" : "f");
  deck.content = fmt::format("region part block 2 118 3 17 INF INF\n"
                             "create_platelets 1 random 20 {} part\ngroup one id 3:5\n",
                             1 + dice.below(1000));
  deck.styles = fmt::format(
      "fix flow all platelet/flow platelet.net vtk {} length 10 time 3e4 end {} model {} {}\n",
      source_path("examples/platelet/channel.pvd"), dice.pick({"hold", "loop"}),
      dice.pick({"full", "eq6"}), periodic ? "" : dice.pick({"outlet recycle", "outlet delete"}));
  deck.styles += dice.maybe("pair_style platelet/contact\npair_coeff * * 0.02\n") +
                 dice.maybe("fix stock one addforce 0 1e-3 0\n") + "timestep 40\n";
  deck.steps = 1500;
  if (dice.one_in(2))
    deck.events[1 + dice.below(1400)] = "create_platelets 1 single 5 10 0 shape 3 0.5 3 1 1\n";
  deck.state = [](Deck &run) {
    Table state = run.platelets("phi ux");
    const Table places = run.discs("x y vx");
    for (auto &[id, row] : state) row.insert(row.end(), places.at(id).begin(), places.at(id).end());
    return state;
  };
  deck.totals = {"atoms", "f_flow[1]", "time"};
  return deck;
}
