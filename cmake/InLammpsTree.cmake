# tools/copy-to-lammps makes this cmake/Modules/Packages/CARDIAC.cmake of a LAMMPS tree.
if(CMAKE_VERSION VERSION_LESS 3.20 OR CMAKE_CXX_STANDARD LESS 17)
  message(FATAL_ERROR "The CARDIAC package needs CMake 3.20 and C++17")
endif()
set(LAMMPS_ROOT ${LAMMPS_DIR})
set(source_potentials ${LAMMPS_POTENTIALS_DIR})
set(installed_potentials ${CMAKE_INSTALL_DATADIR}/lammps/potentials)

include(Packages/CARDIAC/FindOurVtk)
include(Packages/CARDIAC/RegisterSuffixes)
include(Packages/CARDIAC/AddPackages)
