// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "common/output_checks.h"

#include "comm.h"
#include "common/communicator.h"
#include "common/reporting.h"
#include "common/stock_styles.h"
#include "dump.h"
#include "group.h"
#include "output.h"
#include "update.h"

#include <cerrno>
#include <cstring>
#include <fcntl.h>
#include <sys/resource.h>
#include <unistd.h>

namespace LAMMPS_NS::OutputChecks {
namespace {

// Bytes, of the longer form of a file, which is text.
constexpr bigint MOST_FOR_A_NUMBER = 25, MOST_FOR_A_HEADER = 4096;

// Why a file of this size cannot be made in a folder, as a value of errno; 0 if it can.
int obstacle(const std::string &folder, bigint bytes)
{
  rlimit limit{};
  if (getrlimit(RLIMIT_FSIZE, &limit) == 0 && static_cast<rlim_t>(bytes) > limit.rlim_cur)
    return EFBIG;
  std::string name = folder + "/.cardiac-XXXXXX";
  const int file = mkstemp(name.data());
  if (file < 0) return errno;
  unlink(name.c_str());
  const int failure = posix_fallocate(file, 0, bytes);
  close(file);
  return failure == ENOSPC || failure == EDQUOT || failure == EFBIG ? failure : 0;
}

// VTK 9.1 crashes when it runs out of room, so we try beforehand.
void check_room(LAMMPS &lmp, const Dump &dump)
{
  const bigint bytes = MOST_FOR_A_HEADER + lmp.group->count(dump.igroup) * MOST_FOR_A_NUMBER *
                                               (StockStyles::columns_of(dump) + 1);
  const std::string folder = platform::path_dirname(dump.filename);
  reporting(lmp.error, FLERR, fmt::format("Dump vtk ({})", dump.id), [&] {
    Cardiac::Communicator(lmp.world).together([&] {
      if (lmp.comm->me != 0 || folder.find_first_of("%*") != std::string::npos) return;
      if (const int failure = obstacle(folder, bytes))
        throw Cardiac::Failure("cannot write ", dump.filename, ", which may take ", bytes,
                               " bytes: ", std::strerror(failure));
    });
  });
}

}    // namespace

void check_vtk_dumps(LAMMPS &lmp)
{
  for (const Dump *dump : lmp.output->get_dump_list()) {
    if (dump->style != std::string("vtk")) continue;
    check_room(lmp, *dump);
    if (lmp.comm->me == 0 && lmp.comm->nprocs > 1 && std::strchr(dump->filename, '%'))
      lmp.error->warning(FLERR,
                         "Dump vtk ({}): with VTK 9, LAMMPS's summary file lists only the first "
                         "piece. Open the pieces themselves, or leave out the %",
                         dump->id);
  }
}

void check_due_vtk_dumps(LAMMPS &lmp)
{
  const Output &output = *lmp.output;
  if (lmp.update->ntimestep != output.next_dump_any) return;
  for (int n = 0; n < output.ndump; ++n)
    if (output.next_dump[n] == lmp.update->ntimestep && output.dump[n]->style == std::string("vtk"))
      check_room(lmp, *output.dump[n]);
}

void check_data_file(LAMMPS &lmp, FILE *file)
{
  if (std::fflush(file) != 0 || std::ferror(file))
    lmp.error->one(FLERR, "write_data: the file is cut short: {}", utils::getsyserror());
}

}    // namespace LAMMPS_NS::OutputChecks
