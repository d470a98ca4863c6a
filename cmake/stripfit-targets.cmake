# Defines the same targets for a build tree and for an installation:
#   stripfit::static
#   stripfit::shared    where there is a shared library
#   stripfit::stripfit  the shared library if BUILD_SHARED_LIBS is on and there is one, else the static one
function(stripfit_add_targets)
  cmake_parse_arguments(arg "" "INCLUDE;LIB;BIN;STATIC;SHARED;SONAME;IMPORT;SCOPE;BUILT_BY" "NATIVE" ${ARGN})

  add_library(stripfit::static STATIC IMPORTED ${arg_SCOPE})
  set_target_properties(stripfit::static PROPERTIES
                        IMPORTED_LOCATION "${arg_LIB}/${arg_STATIC}" INTERFACE_LINK_LIBRARIES "${arg_NATIVE}")
  set(targets stripfit::static)
  set(default stripfit::static)

  if(arg_SHARED)
    add_library(stripfit::shared SHARED IMPORTED ${arg_SCOPE})
    if(arg_IMPORT)
      set_target_properties(stripfit::shared PROPERTIES
                            IMPORTED_LOCATION "${arg_BIN}/${arg_SHARED}" IMPORTED_IMPLIB "${arg_LIB}/${arg_IMPORT}")
    else()
      set_target_properties(stripfit::shared PROPERTIES
                            IMPORTED_LOCATION "${arg_LIB}/${arg_SHARED}" IMPORTED_SONAME "${arg_SONAME}")
    endif()
    list(APPEND targets stripfit::shared)
    if(BUILD_SHARED_LIBS)
      set(default stripfit::shared)
    endif()
  endif()

  foreach(target IN LISTS targets)
    target_include_directories(${target} INTERFACE "${arg_INCLUDE}")
    if(arg_BUILT_BY)
      add_dependencies(${target} ${arg_BUILT_BY})
    endif()
  endforeach()

  add_library(stripfit::stripfit INTERFACE IMPORTED ${arg_SCOPE})
  target_link_libraries(stripfit::stripfit INTERFACE ${default})
endfunction()
