// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "flow/pieces.h"

#include "flow/collection.h"
#include "flow/lattice_blocks.h"
#include "util/text.h"

#include <vtkDataSetAttributes.h>

#include <algorithm>

namespace Platelet {
namespace {

// Ghosts and padding can outnumber the cells of a small piece.
constexpr vtkIdType MOST_WITH_SPARES = vtkIdType{2} * MOST_CELLS;

Piece open_piece(const std::string &path, vtkIdType &cells_so_far)
{
  Piece piece{path, Cardiac::open_data_set(path), {}};
  const vtkIdType count = piece.set->GetNumberOfPoints() > 0 ? piece.set->GetNumberOfCells() : 0;
  cells_so_far += count;
  if (cells_so_far > MOST_WITH_SPARES) refuse_size(path);
  for (vtkIdType id = 0; id < count; ++id) {
    piece.spare.push_back(Cardiac::is_marked(*piece.set, id, vtkDataSetAttributes::DUPLICATECELL));
    const int type = piece.set->GetCellType(id);
    if (!Cardiac::is_line_or_point(type))
      piece.dimension = std::max(piece.dimension, is_linear_solid(type) ? 3 : 2);
  }
  return piece;
}

}    // namespace

void refuse_size(const std::string &path)
{
  throw Cardiac::Failure(path, ": a flow may have at most ", MOST_CELLS, " cells");
}

std::vector<Piece> open_pieces(const std::vector<std::string> &files)
{
  std::vector<Piece> pieces;
  vtkIdType cells = 0;
  for (const std::string &file : files) {
    if (!is_multiblock(file)) {
      pieces.push_back(open_piece(file, cells));
      continue;
    }
    std::vector<Piece> blocks;
    for (const std::string &block : blocks_of(file)) blocks.push_back(open_piece(block, cells));
    join_lattice_blocks(blocks);
    std::move(blocks.begin(), blocks.end(), std::back_inserter(pieces));
  }

  // A lone grid has each cell once, whatever their marks say.
  if (pieces.size() == 1 && !is_multiblock(files[0]) &&
      pieces[0].set->GetExtentType() == VTK_3D_EXTENT)
    pieces[0].spare.assign(pieces[0].spare.size(), false);

  int dimension = 2;
  for (const Piece &piece : pieces) dimension = std::max(dimension, piece.dimension);
  const auto is_patch = [&](const Piece &piece) { return piece.dimension < dimension; };
  pieces.erase(std::remove_if(pieces.begin(), pieces.end(), is_patch), pieces.end());
  return pieces;
}

}    // namespace Platelet
