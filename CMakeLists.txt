# Builds an unpatched LAMMPS with the CARDIAC and PLATELET packages added. The result is build/lmp.
cmake_minimum_required(VERSION 3.20)

find_program(CCACHE_PROGRAM ccache)
if(CCACHE_PROGRAM AND NOT DEFINED CMAKE_CXX_COMPILER_LAUNCHER)
  # With a base directory, checkouts in different folders share their cached objects.
  # The sloppiness is what ccache needs for precompiled headers.
  set(CMAKE_CXX_COMPILER_LAUNCHER ${CMAKE_COMMAND} -E env CCACHE_BASEDIR=${CMAKE_CURRENT_SOURCE_DIR}
      CCACHE_SLOPPINESS=pch_defines,time_macros ${CCACHE_PROGRAM})
endif()

project(cardiac VERSION 0.1.0 LANGUAGES C CXX)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Type of build" FORCE)
endif()
if(NOT CMAKE_CXX_STANDARD)
  set(CMAKE_CXX_STANDARD 17)
endif()
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

option(CARDIAC_TESTS "Build the tests, if GoogleTest is found" ON)

include(GNUInstallDirs)
set(CARDIAC_SOURCES_DIR ${PROJECT_SOURCE_DIR}/src/CARDIAC)
set(PLATELET_SOURCES_DIR ${PROJECT_SOURCE_DIR}/src/PLATELET)
set(our_data ${CMAKE_INSTALL_DATADIR}/cardiac)
set(source_potentials ${PROJECT_SOURCE_DIR}/potentials)
set(installed_potentials ${our_data}/potentials)

include(cmake/packages/Requirements.cmake)
include(cmake/packages/FindOurVtk.cmake)
include(cmake/FindLammpsSource.cmake)
include(cmake/AddLammps.cmake)
include(cmake/packages/AddPackages.cmake)
include(cmake/AddStyles.cmake)
include(cmake/Install.cmake)

if(CARDIAC_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
