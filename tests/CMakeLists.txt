find_package(GTest CONFIG)
if(NOT TARGET GTest::gmock)
  message(STATUS "Building without tests: GoogleTest and GoogleMock were not found")
  return()
endif()
include(GoogleTest)

add_library(test_options INTERFACE)
target_link_libraries(test_options INTERFACE cardiac_options GTest::gmock)
# The tests spend their time in the library, and compile twice as fast without optimisation.
target_compile_options(test_options INTERFACE -O0)

# The lower layers and the parsers on their own, without LAMMPS.
file(GLOB unit_sources CONFIGURE_DEPENDS unit/*.cpp)
add_executable(unit_tests ${unit_sources} $<TARGET_OBJECTS:cardiac_core>)
target_link_libraries(unit_tests PRIVATE test_options GTest::gtest_main)
target_sources(unit_tests PRIVATE fuzz/parsers.cpp fuzz/seeded_test.cpp
               ${PLATELET_SOURCES_DIR}/particle/network.cpp ${PLATELET_SOURCES_DIR}/particle/shape.cpp)
target_include_directories(unit_tests PRIVATE ${PLATELET_SOURCES_DIR})
target_include_directories(unit_tests SYSTEM PRIVATE ${xsimd_INCLUDE_DIRS})
set_source_files_properties(unit/pack_math_test.cpp PROPERTIES COMPILE_OPTIONS -O1)  # for xsimd 8
gtest_discover_tests(unit_tests TEST_PREFIX unit. WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
                     PROPERTIES LABELS quick)

# Input decks, in a LAMMPS instance of their own.
file(GLOB deck_sources CONFIGURE_DEPENDS deck/*.cpp)
add_executable(deck_tests ${deck_sources})
set_target_properties(deck_tests PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 8)
target_link_libraries(deck_tests PRIVATE test_options lammps cardiac_kokkos_options)
target_compile_definitions(deck_tests PRIVATE $<$<BOOL:${VTK_FOUND}>:CARDIAC_VTK>)
# The recipes of doc/extending.rst.
file(GLOB recipes CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/examples/extending/*.cpp)
target_sources(deck_tests PRIVATE ${recipes})
set_source_files_properties(${recipes} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_include_directories(deck_tests PRIVATE ${PROJECT_SOURCE_DIR}/examples/extending)
if(PKG_PLATELET)
  file(GLOB platelet_sources CONFIGURE_DEPENDS deck/platelet/*.cpp)
  target_sources(deck_tests PRIVATE ${platelet_sources})
  target_compile_definitions(deck_tests PRIVATE CARDIAC_PLATELET)
endif()
if(VTK_FOUND)
  target_link_libraries(deck_tests PRIVATE VTK::CommonDataModel VTK::IOLegacy VTK::IOXML)
endif()

# Open MPI's switches for containers and small machines; other libraries ignore them.
set(environment OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1
    OMPI_MCA_rmaps_base_oversubscribe=1 OMPI_MCA_hwloc_base_binding_policy=none
    PRTE_MCA_rmaps_default_mapping_policy=:oversubscribe PRTE_MCA_hwloc_default_binding_policy=none
    OMPI_MCA_mpi_yield_when_idle=1 OMP_NUM_THREADS=1 OMP_PROC_BIND=false
    CARDIAC_SOURCE=${PROJECT_SOURCE_DIR})

# Each test's label is its pack; see tools/test.

# One test for each suite, on a number of ranks and a back end.
function(add_deck_tests backend ranks cores)
  set(launcher "")
  if(ranks GREATER 1)
    if(NOT BUILD_MPI)
      return()
    endif()
    set(launcher ${MPIEXEC_EXECUTABLE} ${MPIEXEC_NUMPROC_FLAG} ${ranks})
  endif()
  set(pack quick)
  if(backend MATCHES "^kk")
    set(pack kokkos)
  elseif(ranks GREATER 2)
    set(pack slow)
  endif()
  foreach(suite IN LISTS ARGN)
    set(name ${suite}.${backend}.np${ranks})
    add_test(NAME ${name} COMMAND ${launcher} $<TARGET_FILE:deck_tests> --gtest_filter=${suite}.*)
    set_tests_properties(${name} PROPERTIES PROCESSORS ${cores} TIMEOUT 900 LABELS ${pack}
                         ENVIRONMENT "${environment};CARDIAC_TEST_BACKEND=${backend}")
  endforeach()
endfunction()

set(everywhere Adaptive Agreement Coupling Feedback Material Mechanics OwnCells Recipes Restart SetJunctions
    Solid Stock LeanDiscs)
set(of_state Pinned References Rest Sequences Splitting)  # threads change no bit of these
if(PKG_PLATELET)
  list(APPEND everywhere PlateletBoundary PlateletContact PlateletRestart)
  add_deck_tests(plain 1 1 PlateletFiles PlateletInput PlateletMotion PlateletShape
                 PlateletBadInput)
  add_deck_tests(plain 2 2 PlateletInput PlateletMotion PlateletShape PlateletBadInput)
  add_deck_tests(plain 4 2 PlateletBoundary PlateletContact PlateletRestart)
endif()
add_deck_tests(plain 1 1 ${everywhere} ${of_state} BadInput Circulation CoarseCells Conduction
               AdaptiveAccuracy Creation Guards Input MaterialInput Measures Mesh Models Protocols RandomTissue
               Robustness Settings Sheet SingleCell StoredFiles Structure)
add_deck_tests(plain 2 2 ${everywhere} ${of_state} BadInput Circulation Creation Guards Input
               MaterialInput Measures Mesh Protocols RandomTissue Robustness Settings StoredFiles
               Structure)
add_deck_tests(plain 4 2 Agreement Creation Material References Rest Restart Robustness SetJunctions
               Solid Stock Structure)
if(BUILD_MPI)  # glibc then fills new memory, so that a force which a migration left unset shows
  set_property(TEST Sequences.plain.np2 APPEND PROPERTY ENVIRONMENT MALLOC_PERTURB_=85)
endif()
if(PKG_OPENMP AND BUILD_OMP)
  add_deck_tests(omp 1 2 ${everywhere} Conduction Guards Measures Threads)
endif()
if(PKG_KOKKOS)
  add_deck_tests(kk 1 2 ${everywhere} ${of_state} Conduction Guards Measures Kokkos)
  # As a GPU would run it: one cell to a thread, and LAMMPS's device routines where they apply.
  add_deck_tests(kk-scalar 2 2 ${everywhere} ${of_state} Guards Kokkos)
endif()

# The examples, shortened, with their pictures.
set(examples cell cavities sheet sheet-fast restitution spiral fibroblasts stretch force-length tissue
    strand gating percolation reentry monolayer slab chamber atrium niederer tutorial)
if(BUILD_MPI)
  list(APPEND examples branch killed atria)
endif()
if(BUILD_SHARED_LIBS)
  list(APPEND examples steer)
endif()
if(PKG_PLATELET)
  list(APPEND examples drag tumbling stenosis)
endif()
foreach(example IN LISTS examples)
  add_test(NAME example.${example}
           COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/run-example $<TARGET_FILE:lmp> ${example})
  set_tests_properties(example.${example} PROPERTIES ENVIRONMENT "${environment}" TIMEOUT 900
                       SKIP_RETURN_CODE 77 LABELS quick)
endforeach()
if(BUILD_MPI)
  set_tests_properties(example.atria PROPERTIES PROCESSORS 2)
endif()

set_tests_properties(example.atrium example.spiral PROPERTIES LABELS slow)

# Installed copies, and processors with fewer instructions. The other ways need a build of their own.
if(BUILD_MPI AND BUILD_SHARED_LIBS AND NOT CARDIAC_SANITIZE)
  foreach(way prefix package portable pip)
    add_test(NAME install.${way}
             COMMAND ${PROJECT_SOURCE_DIR}/tools/test-install ${way} ${CMAKE_BINARY_DIR})
    set_tests_properties(install.${way} PROPERTIES ENVIRONMENT "${environment}" TIMEOUT 900
                         SKIP_RETURN_CODE 77 LABELS install)
  endforeach()
endif()

# The first python3 on the path may not see the system's packages.
find_program(TOOLS_PYTHON python3 HINTS /usr/bin)
list(APPEND environment OPENBLAS_NUM_THREADS=1 PYTHONPATH=python CARDIAC_LMP=$<TARGET_FILE:lmp>)
set(unittest ${TOOLS_PYTHON} -B -m unittest discover -v -s tests/python -p)
file(GLOB python_tests CONFIGURE_DEPENDS python/test_*.py)
foreach(file IN LISTS python_tests)
  get_filename_component(name ${file} NAME_WE)
  add_test(NAME python.${name} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR} COMMAND ${unittest} ${name}.py)
  set_tests_properties(python.${name} PROPERTIES TIMEOUT 2400 ENVIRONMENT "${environment}"
                       LABELS quick)
endforeach()

function(add_slow_test name cores)
  add_test(NAME slow.${name} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR} COMMAND ${ARGN})
  set_tests_properties(slow.${name} PROPERTIES TIMEOUT 3600 PROCESSORS ${cores} LABELS slow
                       ENVIRONMENT "${environment};CARDIAC_SLOW_TESTS=1")
endfunction()

foreach(name material_land material_chambers anatomy_waves shedding million)
  add_slow_test(${name} 1 ${unittest} test_${name}.py)
endforeach()
add_slow_test(prepacing 1 $<TARGET_FILE:deck_tests> --gtest_filter=SingleCell.*)
if(BUILD_MPI)
  add_slow_test(spiral-moving 2 ${CMAKE_CURRENT_SOURCE_DIR}/run-example $<TARGET_FILE:lmp> spiral-moving)
endif()
