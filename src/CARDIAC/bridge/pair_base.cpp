// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "bridge/pair_base.h"

#include "bridge/tissue.h"
#include "common/deck_variables.h"
#include "common/stock_styles.h"
#include "error.h"
#include "force.h"
#include "input.h"
#include "variable.h"

using namespace LAMMPS_NS;

CardiacPair::~CardiacPair()
{
  CardiacTissue::outdate_plan(lmp);
}

void CardiacPair::coeff(int narg, char **arg)
{
  CardiacTissue::of(lmp, who);
  CardiacTissue::outdate_plan(lmp);
  CardiacTypedPair::coeff(narg, arg);
}

void CardiacPair::init_style()
{
  tissue = &CardiacTissue::of(lmp, who);
  CardiacTypedPair::init_style();
}

double CardiacPair::evaluate_factor() const
{
  return input->variable->compute_equal(equal_variable(lmp, factor_variable));
}

double CardiacPair::take_factor()
{
  const StockStyles::PairScale scale = StockStyles::scale_of(*lmp, this);
  factor_variable = scale.variable;
  try {
    planned_factor = factor_variable.empty() ? scale.number : evaluate_factor();
    if (!(planned_factor >= 0.0 && planned_factor < HUGE_VAL))
      throw Cardiac::Failure("it is ", planned_factor, ", but must be finite and not negative");
  } catch (const Cardiac::Failure &failure) {
    throw Cardiac::Failure(who, ", its factor in hybrid/scaled: ", failure.what());
  }
  planned_on = switched_on();
  return planned_on ? planned_factor : 0.0;
}

bool CardiacPair::switched_on() const
{
  return compute_flag && force->pair->compute_flag;
}

void CardiacPair::begin_step()
{
  if (switched_on() != planned_on)
    error->all(FLERR, Error::NOLASTLINE, "{}: pair_modify compute requires run with pre yes", who);
}

double CardiacPair::factor() const
{
  if (!factor_variable.empty() && evaluate_factor() != planned_factor)
    error->all(FLERR, Error::NOLASTLINE,
               "{}: its factor v_{} in hybrid/scaled may change only between runs with pre yes",
               who, factor_variable);
  return planned_factor;
}
