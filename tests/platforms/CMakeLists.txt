# The C tests, against an installed library for any platform. .ci/platforms runs them.
cmake_minimum_required(VERSION 3.21)
project(platforms C)
set(CMAKE_C_STANDARD 99)
add_compile_options(-Wall -Wextra -Werror -pedantic)
find_package(stripfit 0.1 REQUIRED)

function(program name source library)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE stripfit::${library})
  # A frozen header, if one is named, goes before the installed one.
  target_include_directories(${name} BEFORE PRIVATE ${ARGN})
endfunction()

set(frozen ../ffi/compatibility)
program(first_header ${frozen}/program.c shared ${frozen}/0.1)
program(first_source ${frozen}/program.c static)
program(second_header ${frozen}/0.1.1/program.c shared ${frozen}/0.1.1)
program(own_ga ../../ffi-examples/c/own_ga.c shared)
program(layout layout.c shared)
