#include "cardiac_disc_array.h"

using namespace LAMMPS_NS;

CardiacDiscArray::CardiacDiscArray(int width, double *&vector_atom, double **&array_atom) :
    width(width), vector_atom(vector_atom), array_atom(array_atom)
{
  resize(0);
}

void CardiacDiscArray::resize(int atoms)
{
  const std::size_t count = atoms + 1;    // never empty, so that the pointers are valid
  if (count <= rows.size()) return;
  values.resize(count * width);
  rows.resize(count);
  for (std::size_t i = 0; i < count; ++i) rows[i] = values.data() + i * width;
  vector_atom = values.data();
  array_atom = rows.data();
}

void CardiacDiscArray::fill(CardiacTissue &tissue, int atoms, int group,
                            const std::vector<double> &of_slots)
{
  resize(atoms);
  const auto &traits = tissue.engine().traits;
  for (int i = 0; i < atoms; ++i) {
    const int slot = tissue.mirror().slot_of(i);
    if (slot >= 0 && (traits[slot].groups & group))
      std::copy_n(&of_slots[Cardiac::Offset(slot) * width], width, rows[i]);
    else
      std::fill_n(rows[i], width, 0.0);
  }
}

double CardiacDiscArray::bytes() const
{
  return static_cast<double>(values.size() * sizeof(double) + rows.size() * sizeof(double *));
}
