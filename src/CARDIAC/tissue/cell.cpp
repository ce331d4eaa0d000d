// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "tissue/cell.h"

#include "tissue/contact_law.h"

#include <algorithm>

namespace Cardiac {

void Cell::sort_contacts()
{
  std::sort(contacts.begin(), contacts.end(), [](auto &a, auto &b) { return a.key() < b.key(); });
}

void Cell::drop_broken_contacts()
{
  const auto broken = [](const Contact &contact) { return contact.rest_gap == NO_CONTACT; };
  for (const Contact &lost : contacts) {
    if (!broken(lost)) continue;
    for (Contact &other : contacts) {
      if (other.neighbour() != lost.neighbour()) continue;
      other.end_on = other.end_on || lost.end_on;
      other.insulated = other.insulated || lost.insulated;
    }
  }
  contacts.erase(std::remove_if(contacts.begin(), contacts.end(), broken), contacts.end());
}

}    // namespace Cardiac
