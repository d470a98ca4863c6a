# Builds the C library with Cargo, and installs it with its header, a pkg-config file and a CMake package.
cmake_minimum_required(VERSION 3.21)

file(STRINGS Cargo.toml version REGEX "^version = " LIMIT_COUNT 1)
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version}")
project(stripfit VERSION ${version} LANGUAGES C
        DESCRIPTION "Lays rectangles on a roll, coil or sheet so that the least material is used")

include(CMakePackageConfigHelpers)
include(GNUInstallDirs)
include(cmake/stripfit-targets.cmake)

option(STRIPFIT_INSTALL "Add the rules that install stripfit" ${PROJECT_IS_TOP_LEVEL})
set(STRIPFIT_CARGO_DIR "${PROJECT_BINARY_DIR}/cargo" CACHE PATH "Cargo's target directory")
set(STRIPFIT_RUST_TARGET "$ENV{CARGO_BUILD_TARGET}" CACHE STRING "The Rust target triple, when cross-compiling")
find_program(STRIPFIT_CARGO cargo HINTS "$ENV{HOME}/.cargo/bin" NO_CMAKE_FIND_ROOT_PATH REQUIRED)
find_program(STRIPFIT_RUSTC rustc HINTS "$ENV{HOME}/.cargo/bin" NO_CMAKE_FIND_ROOT_PATH REQUIRED)

# Cargo is always told the target, so that its own settings cannot move the libraries elsewhere.
if(STRIPFIT_RUST_TARGET)
  set(triple ${STRIPFIT_RUST_TARGET})
elseif(CMAKE_CROSSCOMPILING)
  message(FATAL_ERROR "To cross-compile stripfit, set STRIPFIT_RUST_TARGET to the Rust target triple")
else()
  execute_process(COMMAND "${STRIPFIT_RUSTC}" -vV OUTPUT_VARIABLE about COMMAND_ERROR_IS_FATAL ANY)
  string(REGEX REPLACE ".*host: ([^\r\n]+).*" "\\1" triple "${about}")
  if(MINGW)
    string(REGEX REPLACE "-msvc$" "-gnu" triple "${triple}")
  endif()
endif()

# Only Rust's standard library needs system libraries, so an empty crate tells which before anything is built.
file(WRITE "${PROJECT_BINARY_DIR}/empty/empty.rs" "")
execute_process(COMMAND "${STRIPFIT_RUSTC}" --target ${triple} --crate-type staticlib --emit link,obj
                        --print native-static-libs=libs empty.rs
                WORKING_DIRECTORY "${PROJECT_BINARY_DIR}/empty" RESULT_VARIABLE failed ERROR_VARIABLE notes)
if(failed)
  message(FATAL_ERROR "rustc cannot build a static library for ${triple}:\n${notes}")
endif()
file(STRINGS "${PROJECT_BINARY_DIR}/empty/libs" native_flags)
separate_arguments(native_libraries UNIX_COMMAND "${native_flags}")
# The C compiler picks its own runtime and unwinder, which differ between a static and a dynamic link.
list(FILTER native_libraries EXCLUDE REGEX "^(/defaultlib:.*|-lgcc_s)$")
list(JOIN native_libraries " " native_flags)

set(link_flags "")
if(CMAKE_CROSSCOMPILING AND MSVC)
  list(APPEND link_flags "-Clinker=${CMAKE_LINKER}")
elseif(CMAKE_CROSSCOMPILING)
  list(APPEND link_flags "-Clinker=${CMAKE_C_COMPILER}")
  if(CMAKE_C_COMPILER_TARGET AND CMAKE_C_COMPILER_ID MATCHES "Clang")
    list(APPEND link_flags "-Clink-arg=--target=${CMAKE_C_COMPILER_TARGET}")
  endif()
  if(CMAKE_SYSROOT)
    list(APPEND link_flags "-Clink-arg=--sysroot=${CMAKE_SYSROOT}")
  endif()
endif()

# The search is of no use unoptimised, so every configuration gets Cargo's release profile.
set(cargo "${CMAKE_COMMAND}" -E env "RUSTC=${STRIPFIT_RUSTC}"
          "${STRIPFIT_CARGO}" rustc --lib --release --locked --no-default-features --features ffi,std,ga --target ${triple}
          --manifest-path "${PROJECT_SOURCE_DIR}/Cargo.toml" --target-dir "${STRIPFIT_CARGO_DIR}")
set(built "${STRIPFIT_CARGO_DIR}/${triple}/release")
set(static "${CMAKE_STATIC_LIBRARY_PREFIX}stripfit${CMAKE_STATIC_LIBRARY_SUFFIX}")
set(shared "")
set(soname "")
set(import "")
set(lib "${PROJECT_BINARY_DIR}/lib")
file(MAKE_DIRECTORY "${lib}")

if(CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF")
  set(soname "libstripfit.so.${PROJECT_VERSION_MAJOR}")
  set(shared "libstripfit.so.${PROJECT_VERSION}")
  # Rust's archive exposes its whole runtime, which would clash with that of a second Rust library. Joined into one
  # object, all but our own symbols can be made local. Its section groups go too, lest a linker drop ours for another's.
  # lld wants an object first, to tell the machine by.
  set(commands
      COMMAND ${cargo} --crate-type staticlib,cdylib -- ${link_flags} -Clink-arg=-Wl,-soname,${soname}
      COMMAND "${CMAKE_LINKER}" -r -u stripfit_version -o stripfit.o empty/empty.o "${built}/${static}"
      COMMAND "${CMAKE_OBJCOPY}" --wildcard --keep-global-symbol=stripfit_* -R .group -R .llvmbc -R .llvmcmd stripfit.o
      COMMAND "${CMAKE_AR}" rcs "${lib}/${static}" stripfit.o
      COMMAND "${CMAKE_COMMAND}" -E copy "${built}/libstripfit.so" "${lib}/${shared}"
      COMMAND "${CMAKE_COMMAND}" -E create_symlink ${shared} "${lib}/${soname}"
      COMMAND "${CMAKE_COMMAND}" -E create_symlink ${soname} "${lib}/libstripfit.so")
elseif(WIN32)
  set(shared stripfit.dll)
  set(import "${CMAKE_STATIC_LIBRARY_PREFIX}stripfit.dll${CMAKE_STATIC_LIBRARY_SUFFIX}")
  set(commands
      COMMAND ${cargo} --crate-type staticlib,cdylib -- ${link_flags}
      COMMAND "${CMAKE_COMMAND}" -E copy "${built}/${static}" "${built}/${shared}" "${built}/${import}" "${lib}")
else()
  set(commands
      COMMAND ${cargo} --crate-type staticlib
      COMMAND "${CMAKE_COMMAND}" -E copy "${built}/${static}" "${lib}")
endif()

set(libraries ${static} ${shared} ${import})
list(TRANSFORM libraries PREPEND "${lib}/")
file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*)
add_custom_command(OUTPUT ${libraries} ${commands} DEPENDS ${sources} Cargo.toml Cargo.lock build.rs
                   COMMENT "Building stripfit with Cargo" USES_TERMINAL VERBATIM)
add_custom_target(stripfit_cargo ALL DEPENDS ${libraries})
stripfit_add_targets(INCLUDE "${PROJECT_SOURCE_DIR}/include" LIB "${lib}" BIN "${lib}" STATIC ${static} SHARED ${shared}
                     SONAME ${soname} IMPORT ${import} NATIVE ${native_libraries} SCOPE GLOBAL BUILT_BY stripfit_cargo)

if(STRIPFIT_INSTALL)
  set(package "${CMAKE_INSTALL_LIBDIR}/cmake/stripfit")
  configure_package_config_file(cmake/stripfit-config.cmake.in package/stripfit-config.cmake
                                INSTALL_DESTINATION "${package}"
                                PATH_VARS CMAKE_INSTALL_INCLUDEDIR CMAKE_INSTALL_LIBDIR CMAKE_INSTALL_BINDIR)
  write_basic_package_version_file(package/stripfit-config-version.cmake COMPATIBILITY SameMajorVersion)
  # Relative to the file itself, so that `cmake --install --prefix` and a moved installation both work.
  file(RELATIVE_PATH pc_include "${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig" "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
  configure_file(cmake/stripfit.pc.in stripfit.pc @ONLY)

  install(FILES include/stripfit.h include/stripfit.hpp TYPE INCLUDE)
  install(FILES "${lib}/${static}" TYPE LIB)
  if(import)
    install(PROGRAMS "${lib}/${shared}" TYPE BIN)
    install(FILES "${lib}/${import}" TYPE LIB)
  elseif(shared)
    install(PROGRAMS "${lib}/${shared}" "${lib}/${soname}" "${lib}/libstripfit.so" TYPE LIB)
  endif()
  install(FILES "${PROJECT_BINARY_DIR}/stripfit.pc" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")
  install(DIRECTORY "${PROJECT_BINARY_DIR}/package/" DESTINATION "${package}")
  install(FILES cmake/stripfit-targets.cmake DESTINATION "${package}")
  install(FILES LICENSE-APACHE LICENSE-MIT TYPE DOC)
endif()
