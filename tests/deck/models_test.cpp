// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The presets and the models beside Courtemanche and Rice, against tests/reference/solve.py.

#include "deck.h"

#include "fmt/format.h"

#include <sstream>

namespace {

const char *const LATE_PACE =
    "fix pace all cardiac/stimulus 2000 50000 2000\nfix act all cardiac/activation\n";
constexpr double SAMPLE_MS = 0.02;

std::map<std::string, double> references()
{
  std::map<std::string, double> values;
  std::istringstream lines(text_of(source_path("tests/data/references.txt")));
  for (std::string line, name; std::getline(lines, line);)
    if (std::istringstream words(line); words >> name && name[0] != '#') words >> values[name];
  return values;
}

void expect_reference(const std::string &name, double value, double share)
{
  const double expected = references().at(name);
  EXPECT_NEAR(value, expected, share * std::abs(expected)) << name;
}

std::vector<Row> traced_beat(Deck &deck,
                             const std::vector<std::pair<long, std::string>> &quantities)
{
  Names probes;
  for (const auto &[cell, name] : quantities) probes.push_back(deck.probe(cell, name));
  return deck.trace(probes, 5, 150000);
}

double time_of_most(const Row &row)
{
  return SAMPLE_MS * static_cast<double>(std::max_element(row.begin(), row.end()) - row.begin()) -
         50.0;
}

double apd90(Deck &deck, long cell = 1)
{
  return deck.per_cell({"f_act[2]"}).at(cell)[0] / 1000.0;
}

}    // namespace

TEST(Models, EveryPreset)
{
  Names presets;
  std::string entries;
  for (const auto &[name, value] : references()) {
    const std::string preset = name.substr(0, name.rfind('.'));
    if (name != preset + ".apd50") continue;
    presets.push_back(preset);
    entries += preset == "none" ? " courtemanche" : " courtemanche+" + preset;
  }
  ASSERT_GT(presets.size(), 20U);
  Deck deck(lone_cells(static_cast<int>(presets.size())) + "fix cell all cardiac/cell atrial.cell" +
            entries + "\n" + LATE_PACE + "timestep 2\nrun 300000");
  for (const auto &[id, apd] : deck.per_cell({"f_act[2]", "f_act[3]"})) {
    expect_reference(presets[id - 1] + ".apd90", apd[0] / 1000.0, 3e-3);
    expect_reference(presets[id - 1] + ".apd50", apd[1] / 1000.0,
                     1e-2);    // feels the peak's error
  }
}

TEST(Models, LandShortens)
{
  for (const std::string entry : {"land", "land_gerach"}) {
    Deck deck(lone_cells(1) + "fix cell all cardiac/cell atrial.cell " + entry + "\n" + CLUMP +
              LATE_PACE);
    const auto rows = traced_beat(deck, {{1, "Cai"}, {1, "Ta"}, {1, "length"}});
    expect_reference(entry + ".apd90", apd90(deck), 2e-3);
    expect_reference(entry + ".peak_cai", most(rows[0]), 2e-3);
    expect_reference(entry + ".peak_ta", most(rows[1]), 2e-3);
    expect_reference(entry + ".time_to_peak_ta", time_of_most(rows[1]), 3e-3);
    expect_reference(entry + ".least_sl", 0.022 * *std::min_element(rows[2].begin(), rows[2].end()),
                     3e-4);
  }
}

TEST(Models, LandAtAFixedLength)
{
  for (const auto &[name, stretch] : std::map<std::string, double>{
           {"land_isometric", 1.0}, {"land_isometric_1.1", 1.1}, {"land_isometric_0.9", 0.9}}) {
    Deck deck(lone_cells(1) + "fix cell all cardiac/cell atrial.cell land set m_cell 1e30 state " +
              scratch_file("held.state", fmt::format("SL {}", 2.2 * stretch)) + "\n" + LATE_PACE);
    const Row tension = traced_beat(deck, {{1, "Ta"}})[0];
    expect_reference(name + ".peak_ta", most(tension), 2e-3);
    if (stretch == 1.0) expect_reference(name + ".time_to_peak_ta", time_of_most(tension), 3e-3);
  }
}

TEST(Models, Fibroblast)
{
  Deck deck(lone_cells(2) +
            "group second type 2\nfix cell all cardiac/cell atrial.cell fibroblast fibroblast\n"
            "fix pulse second cardiac/stimulus 20 50000 20000");
  const auto rows = traced_beat(deck, {{1, "V"}, {2, "V"}});
  expect_reference("fibroblast.v_at_600", rows[0].back(), 1e-4);
  EXPECT_NEAR(most(rows[1]), references().at("fibroblast_pulse.peak"), 0.02);
  expect_reference("fibroblast_pulse.v_at_100", rows[1][5000], 1e-4);
}

TEST(Models, FibroblastsLoadAMyocyte)
{
  Deck deck(box("-100 100 -100 100", "f f p", 2) +
            "create_cells 1 single 0 0 0\ngroup muscle type 1\ncreate_cells 2 beside muscle 2 1\n"
            "create_contacts all 0.1\npair_style cardiac/junction\npair_coeff * * 3\n"
            "fix cell all cardiac/cell atrial.cell courtemanche fibroblast\n"
            "fix pace muscle cardiac/stimulus 2000 50000 2000\nfix act all cardiac/activation");
  const auto rows = traced_beat(deck, {{1, "V"}, {2, "V"}});
  expect_reference("pair.apd90", apd90(deck), 2e-3);
  expect_reference("pair.rest", rows[0][2500], 1e-4);
  EXPECT_NEAR(most(rows[0]), references().at("pair.peak"), 0.5);
  EXPECT_NEAR(most(rows[1]), references().at("pair.fibroblast_peak"), 0.1);
}

TEST(Models, StretchActivatedCurrent)
{
  Deck deck(
      lone_cells(2) +
      "fix cell all cardiac/cell atrial.cell land+sac_manchester land+sac_kit set SLsac 1.9\n" +
      LATE_PACE);
  const auto rows = traced_beat(deck, {{1, "V"}, {1, "Cai"}, {1, "Nai"}, {2, "V"}});
  expect_reference("sac_manchester.apd90", apd90(deck), 3e-3);
  expect_reference("sac_manchester.rest", rows[0][2500], 1e-4);
  expect_reference("sac_manchester.peak_cai", most(rows[1]), 2e-3);
  expect_reference("sac_manchester.nai_at_600", rows[2].back(), 2e-5);
  expect_reference("sac_kit.apd90", apd90(deck, 2), 5e-3);
  expect_reference("sac_kit.rest", rows[3][2500], 1e-4);
}

TEST(Models, RegionDiseaseAndDrugMultiply)
{
  Deck deck(
      lone_cells(3) +
      "variable part atom (x-50)/100\n"
      "fix cell all cardiac/cell atrial.cell control+crista_kit control+crista_kit fibroblast "
      "apply af_colman1 v_part block gCaL 30 10 2 scale gCaL 2 block gKr v_part 0.25 1\nrun 0");
  const Table found = deck.cells("gCaL gKr oa_shift gKir");
  const double healthy = 0.12375 * 1.67 * 0.1 * 2.0, gKr = 0.029411765;
  const auto near = [](const Row &row) {
    return testing::Pointwise(testing::DoubleNear(1e-12), row);
  };
  EXPECT_THAT(found.at(1), near({healthy, gKr, 0.0, 0.0}));
  EXPECT_THAT(found.at(2), near({healthy * 0.65, gKr / 3.0, 8.0, 0.0}));
  EXPECT_THAT(found.at(3), near({0.0, 0.0, 0.0, 0.4822}));

  // Another fix changes the parameters, and leaves the states.
  deck << "run 100";
  const Table states = deck.cells("V Cai");
  deck << "fix cell all cardiac/cell atrial.cell control+af_kit control fibroblast\nrun 0";
  EXPECT_EQ(deck.cells("V Cai"), states);
  EXPECT_NEAR(deck.cells("gCaL").at(1)[0], 0.12375 * 0.45, 1e-12);
}

TEST(Models, BadInput)
{
  const std::string fix = "fix cell all cardiac/cell atrial.cell ";
  const auto with = [](const char *name, const std::string &lines) {
    return "fix cell all cardiac/cell " +
           scratch_file(name, text_of(source_path("potentials/atrial.cell")) + lines) + " control";
  };
  expect_errors(
      lone_cells(1),
      {{fix + "control+af_kitt", "the nearest is 'af_kit'"},
       {fix + "af_kit", "af_kit is a modifier"},
       {fix + "fibroblast+af_kit", "changes gCaL, which entry fibroblast lacks"},
       {fix + "courtemanche apply sac_kit 1", "courtemanche lacks gSAC"},
       {fix + "control+sac_kit", "set SLsac"},
       {fix + "control apply sac_kit 0.5", "takes no severity"},
       {fix + "control apply af_kit 2", "must be from 0 to 1, not 2"},
       {fix + "control block gKr -1 1 1", "dose must not be negative"},
       {fix + "control block gKr 1 0 1", "IC50 must be positive"},
       {"variable s atom x\n" + fix + "control apply af_kit v_s\nrun 0",
        "cell 1: the severity of af_kit"},
       {fix + "land set k_ws 1", "k_ws must be at most"},
       {with("a.cell", "modifier m\nscale gCal 2\nend"), "the nearest is 'gCaL'"},
       {with("b.cell", "modifier m\ntimes gCaL 2\nend"), "unknown change 'times'"},
       {with("c.cell", "modifier m\nadd oa_shift 2 V\nend"), "the unit of oa_shift is mV"},
       {with("d.cell", "modifier m\nscale gCaL 2\n"), "modifier m has no 'end'"},
       {with("e.cell", "modifier af_kit\nend"), "defined twice"}});
}
