# Sets LAMMPS_ROOT to a LAMMPS source tree: the user's, or the pinned release in the user's cache.
set(LAMMPS_ROOT "$ENV{LAMMPS_ROOT}" CACHE PATH "LAMMPS source tree; empty to download 4 Feb 2025")

if(LAMMPS_ROOT)
  if(NOT EXISTS "${LAMMPS_ROOT}/src/lammps.h")
    message(FATAL_ERROR "LAMMPS_ROOT is ${LAMMPS_ROOT}, which has no src/lammps.h")
  endif()
else()
  if(IS_ABSOLUTE "$ENV{XDG_CACHE_HOME}")
    set(LAMMPS_ROOT "$ENV{XDG_CACHE_HOME}/cardiac/lammps-4Feb2025")
  elseif(IS_DIRECTORY "$ENV{HOME}")
    set(LAMMPS_ROOT "$ENV{HOME}/.cache/cardiac/lammps-4Feb2025")
  else()
    set(LAMMPS_ROOT "${CMAKE_BINARY_DIR}/lammps-4Feb2025")
  endif()
  execute_process(COMMAND ${PROJECT_SOURCE_DIR}/tools/fetch-lammps ${LAMMPS_ROOT}
                  COMMAND_ERROR_IS_FATAL ANY)
endif()
message(STATUS "LAMMPS source: ${LAMMPS_ROOT}")
