#ifdef COMMAND_CLASS
// clang-format off
CommandStyle(create_platelets,CreatePlatelets);
// clang-format on
#else

#ifndef LMP_CREATE_PLATELETS_H
#define LMP_CREATE_PLATELETS_H

#include "command.h"
#include "particle/swarm.h"

#include <optional>

namespace LAMMPS_NS {

class CardiacArgs;
class PlateletOwner;
class Region;

class CreatePlatelets : public Command {
 public:
  explicit CreatePlatelets(LAMMPS *lmp) : Command(lmp) {}
  void command(int narg, char **arg) override;

 private:
  using Position = std::array<double, 3>;

  void create_single(CardiacArgs &args);
  void create_random(CardiacArgs &args);
  void read_keywords(CardiacArgs &args);
  void read_resistance(CardiacArgs &args);
  void make_room(const CardiacArgs &args, bigint count);
  std::array<Position, 2> bounds_of(const Region &region, const CardiacArgs &args) const;
  void add(Position position, bigint number, Cardiac::Random draws);

  PlateletOwner *owner = nullptr;
  int type = 0;
  double um = 1.0;
  bigint highest_tag = 0;
  std::optional<Platelet::Shape> shape;
  std::optional<Platelet::Resistance> resistance;
  std::optional<double> angle;
};

}    // namespace LAMMPS_NS

#endif
#endif
