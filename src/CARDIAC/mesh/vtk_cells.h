// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Cuts the linear, quadratic and Lagrange cells of a VTK data set into triangles and tetrahedra.

#ifndef LMP_CARDIAC_VTK_CELLS_H
#define LMP_CARDIAC_VTK_CELLS_H

#include "common/vtk_access.h"

#include <vtkGenericCell.h>
#include <vtkIdList.h>
#include <vtkNew.h>
#include <vtkPoints.h>

#include <map>

namespace Cardiac {

class CellCutter {
 public:
  CellCutter(std::string path, vtkDataSet &set) : path(std::move(path)), set(set) {}

  struct Parts {
    int corners;          // of each part; under 3 for a cell that is no surface or solid
    vtkIdList &points;    // those of one part after the other, until the next call
    bool of_lagrange;     // the parts join the nodes of a Lagrange cell above order 1
  };

  // `nodes` are the cell's checked points. Throws a Failure if the cell cannot be cut.
  Parts cut(vtkIdType id, vtkIdList &nodes);

 private:
  // VTK's Lagrange cells keep tables for their number of points, so each kind has its own cell.
  struct Kind {
    int cut_as = VTK_EMPTY_CELL;
    vtkNew<vtkGenericCell> cell;
  };

  Kind &kind_of(vtkIdType id, int type, vtkIdType count);
  void check_orders(vtkIdType id, int type, vtkIdType count) const;
  [[noreturn]] void refuse(vtkIdType id, int type, vtkIdType count) const;

  std::string path;
  vtkDataSet &set;
  std::map<std::pair<int, vtkIdType>, Kind> kinds;
  vtkNew<vtkIdList> parts;
  vtkNew<vtkPoints> unused;
};

}    // namespace Cardiac

#endif
