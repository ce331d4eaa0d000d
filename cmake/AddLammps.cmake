# Configures LAMMPS with our defaults and with our styles registered. Any -D option overrides these.
set(BUILD_MPI ON CACHE BOOL "Build with MPI")
set(BUILD_OMP ON CACHE BOOL "Build with OpenMP")
set(BUILD_SHARED_LIBS ON CACHE BOOL "Build liblammps as a shared library, for the Python module")
set(WITH_PNG ON CACHE BOOL "Enable PNG support")
foreach(package MOLECULE RIGID OPENMP)
  set(PKG_${package} ON CACHE BOOL "Build the ${package} package")
endforeach()
set(PKG_VTK ${VTK_FOUND} CACHE BOOL "Build the VTK package")
if(EXISTS ${LAMMPS_ROOT}/src/GRAPHICS)  # where newer releases keep dump image and libpng
  set(PKG_GRAPHICS ON CACHE BOOL "Build the GRAPHICS package")
endif()
include(cmake/ChooseKokkos.cmake)

include(${LAMMPS_ROOT}/cmake/Modules/StyleHeaderUtils.cmake)
foreach(package IN LISTS our_packages)
  RegisterStyles(${${package}_SOURCES_DIR})
endforeach()
include(cmake/packages/RegisterSuffixes.cmake)
add_subdirectory(${LAMMPS_ROOT}/cmake lammps)

set_target_properties(lammps PROPERTIES UNITY_BUILD OFF)  # its files use the same local names

# A third of the time that LAMMPS takes to compile goes into the one header that all styles include.
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND NOT CMAKE_CXX_COMPILER MATCHES "nvcc_wrapper$")
  target_precompile_headers(lammps PRIVATE ${LAMMPS_ROOT}/src/pointers.h)
  # Packages that we have not tried may set macros before they include it.
  get_target_property(untried lammps SOURCES)
  list(FILTER untried EXCLUDE REGEX "/src/((MOLECULE|OPENMP|RIGID)/)?[^/]+\\.cpp$")
  set_source_files_properties(${untried} TARGET_DIRECTORY lammps PROPERTIES SKIP_PRECOMPILE_HEADERS ON)
endif()

# With PYTHONPATH=build/python, LAMMPS's Python module loads the library of this build.
if(BUILD_SHARED_LIBS)
  file(COPY ${LAMMPS_ROOT}/python/lammps DESTINATION ${CMAKE_BINARY_DIR}/python)
  set(lammps_library liblammps${CMAKE_SHARED_LIBRARY_SUFFIX})
  file(CREATE_LINK ../../${lammps_library} ${CMAKE_BINARY_DIR}/python/lammps/${lammps_library}
       SYMBOLIC)
endif()
