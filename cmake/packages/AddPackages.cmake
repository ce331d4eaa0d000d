# Adds to the target `lammps` what lies in the packages' subfolders. This folder serves both our own
# build and a LAMMPS tree that the packages were copied into. Either sets, before it comes here:
#   CARDIAC_SOURCES_DIR, PLATELET_SOURCES_DIR    the packages
#   source_potentials, installed_potentials      the latter relative to the prefix
set(CARDIAC_MODELS "" CACHE STRING "Headers from tools/import-cellml to compile in, as a GPU needs")
option(CARDIAC_WERROR "Treat compiler warnings in CARDIAC's own code as errors" OFF)
set(CARDIAC_SANITIZE "" CACHE STRING "Value of -fsanitize for CARDIAC's own code, as address,undefined")

include(${CMAKE_CURRENT_LIST_DIR}/PackageHelpers.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/AddCardiac.cmake)
if(PKG_PLATELET)
  include(${CMAKE_CURRENT_LIST_DIR}/AddPlatelet.cmake)
endif()
include(${CMAKE_CURRENT_LIST_DIR}/AddKernels.cmake)

# The LAMMPS files that list styles include our headers.
target_include_directories(lammps PRIVATE ${CMAKE_BINARY_DIR}/generated)
foreach(package IN LISTS our_packages)
  set(folder ${${package}_SOURCES_DIR})
  target_include_directories(lammps PRIVATE ${folder} ${folder}/omp ${folder}/kokkos)
endforeach()
