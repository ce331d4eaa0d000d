# tools/copy-to-lammps makes this cmake/Modules/Packages/CARDIAC.cmake of a LAMMPS tree.
set(LAMMPS_ROOT ${LAMMPS_DIR})
set(source_potentials ${LAMMPS_POTENTIALS_DIR})
set(installed_potentials ${CMAKE_INSTALL_DATADIR}/lammps/potentials)

include(Packages/CARDIAC/Requirements)
require_lammps(${LAMMPS_ROOT})
include(Packages/CARDIAC/FindOurVtk)
include(Packages/CARDIAC/RegisterSuffixes)
include(Packages/CARDIAC/AddPackages)
