// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "create/label_filling.h"

#include "comm.h"
#include "create/png_image.h"
#include "domain.h"
#include "error.h"
#include "tissue/contact_search.h"
#include "tissue/junction_data.h"
#include "tissue/origin.h"

using namespace LAMMPS_NS;
using namespace Cardiac;

namespace {

constexpr double BORDER_UM = 16.0;     // the width of the usual cell
constexpr double WIDEST_GAP = 40.0;    // pixels
constexpr std::size_t MOST_LABELS = 1000000;

int disc_nearest(const Body &body, const Vec3 &point)
{
  const Clump &shape = body.shape;
  if (shape.discs == 1) return 0;
  const double place = (point - body.position).dot(body.axis) / shape.spacing - shape.place(0);
  return static_cast<int>(std::clamp(std::round(place), 0.0, shape.discs - 1.0));
}

}    // namespace

const Words CardiacLabelFilling::KEYWORDS{"origin", "border", "gap", "background"};

CardiacLabelFilling::CardiacLabelFilling(LAMMPS *lmp, CardiacArgs &args) :
    Pointers(lmp), file(args.word("the image")), pixel(args.positive("the size of a pixel")),
    whole_border(BORDER_UM * CardiacUnits(lmp, "create_cells").um)
{
  if (domain->dimension != 2) args.fail("style labels requires dimension 2");
}

void CardiacLabelFilling::read_keyword(const std::string &keyword, CardiacArgs &args)
{
  if (keyword == "origin")
    corner = {args.number("x of the origin"), args.number("y of the origin"), 0.0};
  if (keyword == "border") whole_border = args.positive("the border");
  if (keyword == "gap") gap = args.non_negative("the gap");
  if (keyword == "background")
    background = static_cast<Image::Label>(args.integer("the background", 0, 0xffffff));
  if (gap > WIDEST_GAP * pixel)
    args.fail(fmt::format("the gap may be at most {} pixels", WIDEST_GAP));
}

// The clump has the figure's area and, as far as its discs reach, its proportions.
Body CardiacLabelFilling::body_of(const Image::Figure &figure, const Body &model) const
{
  constexpr double ROUNDEST = 1.25, DISCS_PER_WIDTH = 1.4, TIGHTEST = 0.9;
  const double aspect = max(figure.aspect, ROUNDEST);
  const int discs = static_cast<int>(min(std::ceil(DISCS_PER_WIDTH * aspect), model.shape.discs));
  const double length = discs == 1 ? 1.0 : min(aspect, TIGHTEST * discs);
  const double width = pixel * sqrt(figure.area / Clump::of_length(discs, 0.5, length).area());
  Body body;
  body.shape = Clump::of_length(discs, 0.5 * width, length * width);
  body.mass = model.mass * body.shape.area() / model.shape.area();
  body.position = corner + figure.centre * pixel;
  body.point_along(figure.axis);
  if (!std::isnormal(body.mass)) throw Failure("this size of a pixel gives a cell no finite mass");
  return body;
}

void CardiacLabelFilling::join(Cell &low, const Cell &high, const Image::Border &border) const
{
  const Vec3 middle = corner + border.middle * pixel;
  Contact bond =
      contact_between(Candidate::of(low.id, low.body), disc_nearest(low.body, middle),
                      Candidate::of(high.id, high.body), disc_nearest(high.body, middle));
  bond.end_on =
      max(abs(border.normal.dot(low.body.axis)), abs(border.normal.dot(high.body.axis))) > END_ON;
  JunctionData own;
  own.size = border.length * pixel / whole_border;
  try {
    own.keep_with(low, bond);
  } catch (const Failure &) {
    throw Failure("cell ", low.id, " of ", file, " has over ", low.contacts.size(),
                  " neighbours. Is it the background?");
  }
  low.contacts.push_back(bond);
}

void CardiacLabelFilling::warn_of_scatter(
    const std::map<Image::Label, Image::Figure> &figures) const
{
  const auto scattered = [](const auto &entry) { return entry.second.filled < 0.4; };
  const auto first = std::find_if(figures.begin(), figures.end(), scattered);
  if (first != figures.end() && comm->me == 0)
    error->warning(FLERR,
                   "{} labels of {}, such as {}, are scattered or hollow. Each is still one cell",
                   std::count_if(first, figures.end(), scattered), file, first->first);
}

std::vector<Cell> CardiacLabelFilling::fill(const Body &model, CardiacArgs &args) const
{
  Image image = decode_png_labels(args.file_text(file), file, background);
  const auto figures = image.figures();
  if (figures.empty()) throw Failure(file, " is all background");
  if (figures.size() > MOST_LABELS) throw Failure(file, " has more than ", MOST_LABELS, " labels");
  warn_of_scatter(figures);
  const bool keeps_numbers = image.numbered && !figures.count(0);
  std::vector<Cell> cells;
  std::map<Image::Label, std::size_t> place;
  for (const auto &[label, figure] : figures) {
    place[label] = cells.size();
    cells.push_back(Cell::lying(keeps_numbers ? label : static_cast<CellId>(cells.size() + 1),
                                body_of(figure, model)));
    cells.back().bonded = true;
    cells.back().fix_data.add(Origin::outlined_key(), {});
  }
  image.grow(static_cast<int>(std::ceil(0.5 * gap / pixel - 1e-9)));
  const auto borders = image.borders();
  for (const auto &[labels, border] : borders)
    join(cells[place.at(labels.first)], cells[place.at(labels.second)], border);
  if (comm->me != 0) return cells;
  utils::logmesg(lmp, "{} has {} labels in {} x {} pixels, with {} borders\n", file, cells.size(),
                 image.columns, image.rows, borders.size());
  if (2 * borders.size() < cells.size())
    error->warning(FLERR,
                   "Few labels of {} touch. If lines of background part them, use the keyword gap",
                   file);
  return cells;
}
