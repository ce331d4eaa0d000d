# Builds an unpatched LAMMPS with the CARDIAC and PLATELET packages added. The result is build/lmp.
cmake_minimum_required(VERSION 3.20)

find_program(CCACHE_PROGRAM ccache)
if(CCACHE_PROGRAM AND NOT DEFINED CMAKE_CXX_COMPILER_LAUNCHER)
  # With a base directory, checkouts in different folders share their cached objects.
  set(CMAKE_CXX_COMPILER_LAUNCHER
      ${CMAKE_COMMAND} -E env CCACHE_BASEDIR=${CMAKE_CURRENT_SOURCE_DIR} ${CCACHE_PROGRAM})
endif()

project(cardiac VERSION 0.1.0 LANGUAGES C CXX)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Type of build" FORCE)
endif()
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

set(CARDIAC_ARCH native CACHE STRING "Value of -march for CARDIAC's kernels; empty for none")
set(CARDIAC_MODELS "" CACHE STRING "Headers from tools/import-cellml to compile in, as a GPU needs")
option(CARDIAC_WERROR "Treat compiler warnings in CARDIAC's own code as errors" OFF)
option(CARDIAC_TESTS "Build the tests, if GoogleTest is found" ON)

set(our_packages CARDIAC)
include(cmake/FindOurVtk.cmake)
include(cmake/FindLammpsSource.cmake)
include(cmake/AddLammps.cmake)
include(cmake/PackageHelpers.cmake)
include(cmake/AddCardiac.cmake)
if(PKG_PLATELET)
  include(cmake/AddPlatelet.cmake)
endif()

if(CARDIAC_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
