cmake_minimum_required(VERSION 3.21)
project(nest CXX)
set(CMAKE_CXX_STANDARD 17)

find_package(Threads REQUIRED)
find_package(stripfit 0.1 REQUIRED)
add_executable(nest nest.cpp)
target_link_libraries(nest PRIVATE stripfit::stripfit Threads::Threads)
