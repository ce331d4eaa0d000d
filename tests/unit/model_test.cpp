// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "model/built_in.h"
#include "model/membrane.h"
#include "model/pulse_train.h"

#include <gmock/gmock.h>

#include <fstream>
#include <regex>
#include <set>

using namespace Cardiac;
using testing::HasSubstr;

namespace {

std::string atrial()
{
  std::ifstream file("potentials/atrial.cell");
  return {std::istreambuf_iterator<char>(file), {}};
}

Entry control(const std::string &text = atrial())
{
  return parse_parameter_file(text, "f").entries.at("control");
}

std::string replaced(const std::string &text, const std::string &pattern, const std::string &with)
{
  return std::regex_replace(text, std::regex(pattern), with);
}

std::string failure_of(const std::string &text)
{
  try {
    parse_parameter_file(text, "f");
  } catch (const Failure &failure) {
    return failure.what();
  }
  return "no failure";
}

Courtemanche::Rates<double> rates_at(double V)
{
  const Entry entry = control();
  Courtemanche::Rates<double> rates{};
  Courtemanche::rates(
      V, Courtemanche::derive(as<Courtemanche::Parameters>(entry.parameters.data())), rates);
  return rates;
}

}    // namespace

// The limits of the published expressions, by l'Hopital's rule.
TEST(Courtemanche, SingularVoltagesGiveTheirLimits)
{
  for (const double off : {0.0, 1e-12, -1e-7}) {
    const Gate<double> m = rates_at(-47.13 + off).m;
    EXPECT_NEAR(m.target * m.rate, 3.2, 1e-6);
    EXPECT_NEAR(1.0 / rates_at(-10.0 + off).d.rate, 1.0 / (2 * 0.035 * 6.24), 1e-6);
    EXPECT_NEAR(1.0 / rates_at(7.9 + off).w.rate, 1.2 / 1.3, 1e-6);
    EXPECT_NEAR(rates_at(19.9 + off).xs.rate, 2 * (6.8e-4 + 3.15e-4), 1e-10);
    EXPECT_NEAR(rates_at(-14.1 + off).xr.rate, rates_at(-14.11).xr.rate, 2e-6);
    EXPECT_NEAR(rates_at(3.3328 + off).xr.rate, rates_at(3.34).xr.rate, 2e-6);
  }
}

TEST(Model, TabulatedGatesStayBetweenZeroAndOne)
{
  Membrane membrane("control", control());
  membrane.set_step(0.1);
  const std::vector<double> &table = membrane.rate_table();
  ASSERT_FALSE(table.empty());
  for (std::size_t row = 0; row < table.size(); row += membrane.model.rate_count)
    for (std::size_t at = row; at < row + 2UL * membrane.model.gates; at += 2)
      ASSERT_TRUE(table[at] >= 0.0 && table[at + 1] >= 0.0 &&
                  table[at] + table[at + 1] <= 1.0 + 1e-15)
          << at;
}

TEST(Model, NaturalStartingValuesAreFinite)
{
  Entry entry = control();
  const Model &model = *entry.model;
  entry.parameters[find(model.parameters, "SL0")] = 1.85;    // titin's slack length
  std::vector<double> states = model.published_state(entry.parameters), slopes(states.size()),
                      outputs(model.outputs.size());
  for (const char *name : {"xXBprer", "TRPNCaL", "TRPNCaH"}) states[find(model.states, name)] = 0.0;
  states[find(model.states, "xXBpostr")] = 0.007;
  model.evaluate(states.data(), model.constants(entry.parameters).data(), slopes.data(),
                 outputs.data());
  for (const double slope : slopes) EXPECT_TRUE(std::isfinite(slope));
}

// Both overlap terms change with length below 1.65 um.
TEST(Rice, TroponinFluxIsTheDerivativeOfBoundCalcium)
{
  const Entry entry = control();
  const Model &model = *entry.model;
  const std::vector<double> constants = model.constants(entry.parameters);
  for (const double SL : {1.5, 2.0, 2.35}) {
    std::vector<double> states = model.published_state(entry.parameters), slopes(states.size()),
                        now(model.outputs.size()), later(now);
    for (const auto &[name, value] : NamedValues{{"SL", SL},
                                                 {"N", 0.5},
                                                 {"XBprer", 0.1},
                                                 {"XBpostr", 0.2},
                                                 {"intf", -3.0},
                                                 {"Cai", 1e-3}})
      states[find(model.states, name)] = value;
    model.evaluate(states.data(), constants.data(), slopes.data(), now.data());
    for (std::size_t i = 0; i < states.size(); ++i) states[i] += 1e-7 * slopes[i];
    model.evaluate(states.data(), constants.data(), slopes.data(), later.data());
    const int bound = find(model.outputs, "TropTot");
    EXPECT_NEAR((later[bound] - now[bound]) / 1e-7, now[find(model.outputs, "dTropTot")], 1e-5);
  }
}

TEST(Model, NamesAreUnique)
{
  for (const Model *each : built_in_models()) {
    const Model &model = *each;
    std::set<std::string> seen;
    for (const Variables *table : {&model.states, &model.parameters, &model.outputs})
      for (const auto &variable : *table)
        EXPECT_TRUE(seen.insert(variable.name).second) << variable.name;
  }
}

TEST(Membrane, ScalesMultiplyTheLastSetValue)
{
  Membrane membrane("control", control());
  const int gNa = find(membrane.model.parameters, "gNa");
  using Effect = Membrane::Effect;
  membrane.change({gNa, Effect::SCALE}, 2.0);
  membrane.vary({gNa, Effect::SCALE}, "s");
  membrane.vary({gNa, Effect::SET}, "lost");
  membrane.vary({gNa, Effect::SET}, "g");
  std::vector<double> values(membrane.model.states.size());
  values.insert(values.end(), {5.0, 3.0});
  EXPECT_EQ(membrane.value_names().size(), values.size());
  EXPECT_EQ(membrane.parameters(values.data())[gNa], 30.0);
}

TEST(ParameterFile, ReadsAlikeHoweverItWasSaved)
{
  const std::string clean = atrial();
  for (const std::string &text : {replaced(clean, "\n", "\r\n"), replaced(clean, "\n", "\r"),
                                  "\xEF\xBB\xBF" + clean, replaced(clean, " +", "\t"),
                                  replaced(clean, "\n", " \n\n"), clean.substr(0, clean.size() - 1),
                                  replaced(clean, "0.00092 ",
                                           "+9.2e\xE2\x88\x92"
                                           "4 ")})
    EXPECT_EQ(control(text).parameters, control(clean).parameters);
}

TEST(ParameterFile, FaultsNameTheirLine)
{
  const std::string clean = atrial();
  EXPECT_THAT(failure_of(""), HasSubstr("f is empty"));
  EXPECT_THAT(failure_of("version 3\n"), HasSubstr("f, line 1: format version 3"));
  EXPECT_THAT(failure_of(std::string("\xFF\xFEv\0e\0", 6)), HasSubstr("UTF-16"));
  EXPECT_THAT(failure_of(replaced(clean, "7\\.8", "7,8")),
              HasSubstr("line 17: '7,8' has a decimal comma"));
  EXPECT_THAT(failure_of(replaced(clean, "gNa ", "g_Na ")), HasSubstr("the nearest is 'gNa'"));
  EXPECT_THAT(failure_of(replaced(clean, "gNa ", "#")), HasSubstr("entry courtemanche lacks gNa"));
  EXPECT_THAT(failure_of(replaced(clean, "gK1 ", "gNa ")), HasSubstr("given twice"));
  EXPECT_THAT(failure_of(replaced(clean, " pF ", " nF ")), HasSubstr("the unit of Cm is pF"));
  EXPECT_THAT(failure_of(replaced(clean, "from courtemanche", "from other")),
              HasSubstr("no earlier entry"));
}

TEST(ParameterFile, NoEntryOrModifierIsCutShortUnnoticed)
{
  const std::string clean = atrial();
  for (std::size_t length = clean.find("entry control") + 1; length + 2 < clean.size();
       length += 13) {
    const std::string cut = clean.substr(0, length);
    const auto after = [&](const char *word) {
      return cut.rfind(word) + 1;
    };    // 0 if there is none
    if (std::max(after("\nentry "), after("\nmodifier ")) < after("\nend")) continue;
    EXPECT_NE(failure_of(cut), "no failure") << length;
  }
}

TEST(StateFile, TakesOtherSpellingsAndRefusesUnknownNames)
{
  const std::vector<const Model *> models{&model_named("courtemanche")};
  EXPECT_EQ(parse_state_file("V \xE2\x88\x92"
                             "80 mV\r\nCa_i 1e-4 # rest\r\n",
                             "s", models),
            (NamedValues{{"V", -80.0}, {"Cai", 1e-4}}));
  for (const char *text : {"", "SL 2", "V", "V -80\nV -70", "m 2"})
    EXPECT_THROW(parse_state_file(text, "s", models), Failure) << text;

  Model alike = *models[0];
  alike.states[1].name = "C_1";
  alike.states[2].name = "C1";
  EXPECT_EQ(parse_state_file("C_1 0.5", "s", {&alike}), (NamedValues{{"C_1", 0.5}}));
}

TEST(PulseTrain, DeliversItsChargeWithAnyStep)
{
  const PulseTrain train{3.3, 2.0, 7.1, 4.0};
  for (const double step : {0.004, 0.37, 9.0}) {
    double total = 0.0;
    for (int i = 0; i * step < 60.0; ++i) total += step * train.share(i * step, step);
    EXPECT_NEAR(total, 8.0, 1e-9);
  }
}
