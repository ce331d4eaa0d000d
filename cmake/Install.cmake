# What we install beside LAMMPS's own files, and the Debian package of it all.
set(no_litter PATTERN __pycache__ EXCLUDE PATTERN log.lammps EXCLUDE)
install(DIRECTORY potentials examples doc DESTINATION ${our_data} USE_SOURCE_PERMISSIONS ${no_litter})
install(FILES README.md LICENSE CITATION.cff DESTINATION ${our_data})

# The tools keep the layout of the checkout, since they find their files from their own place.
install(DIRECTORY python/cardiac DESTINATION ${our_data}/python ${no_litter})
install(PROGRAMS tools/python-with DESTINATION ${our_data}/tools)
install(DIRECTORY src/CARDIAC/util src/CARDIAC/model DESTINATION ${our_data}/src/CARDIAC
        FILES_MATCHING PATTERN *.h)

function(install_link name folder target)
  file(RELATIVE_PATH relative /${folder} /${target})
  file(MAKE_DIRECTORY ${CMAKE_BINARY_DIR}/links)
  file(CREATE_LINK ${relative} ${CMAKE_BINARY_DIR}/links/${name} SYMBOLIC)
  install(FILES ${CMAKE_BINARY_DIR}/links/${name} DESTINATION ${folder})
endfunction()

foreach(tool cardiac run-sheet import-cellml platelet-flow platelet-stokes platelet-train)
  install(PROGRAMS tools/${tool} DESTINATION ${our_data}/tools)
  install_link(${tool} ${CMAKE_INSTALL_BINDIR} ${our_data}/tools/${tool})
endforeach()
install_link(lmp ${our_data}/build ${CMAKE_INSTALL_BINDIR}/lmp)
if(BUILD_SHARED_LIBS)
  install(DIRECTORY ${LAMMPS_ROOT}/python/lammps DESTINATION ${our_data}/python ${no_litter})
  install_link(${lammps_library} ${our_data}/python/lammps ${CMAKE_INSTALL_LIBDIR}/${lammps_library})
  # Loaded through that link, the library takes the link's folder for its own.
  file(RELATIVE_PATH link_to_lib /${our_data}/python/lammps /${CMAKE_INSTALL_LIBDIR})
  set_property(TARGET lammps APPEND PROPERTY INSTALL_RPATH "$ORIGIN/${link_to_lib}")
endif()

# Under /opt, because Debian's own lammps package owns /usr/bin/lmp.
set(CPACK_GENERATOR DEB TGZ)
set(CPACK_PACKAGING_INSTALL_PREFIX /opt/cardiac)
set(CPACK_PACKAGE_CONTACT "The CARDIAC developers" CACHE STRING "Maintainer of the Debian package")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "LAMMPS with the CARDIAC and PLATELET packages")
set(CPACK_PACKAGE_DESCRIPTION "Simulates atrial tissue cell by cell, and platelets in a flow.")
set(CPACK_RESOURCE_FILE_LICENSE ${PROJECT_SOURCE_DIR}/LICENSE)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "openmpi-bin, python3-numpy, python3-matplotlib, python3-tqdm")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS
    "g++, libxsimd-dev, python3-venv, python3-scipy, python3-getfem, python3-meshio, \
python3-charset-normalizer")
include(CPack)
