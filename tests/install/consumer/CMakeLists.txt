# A small autotest that uses lztrace as a library: installed, or fetched when LZTRACE_URL is set.
cmake_minimum_required(VERSION 3.22)
project(autotest LANGUAGES CXX)

if(LZTRACE_URL)
  include(FetchContent)
  FetchContent_Declare(lztrace GIT_REPOSITORY ${LZTRACE_URL} GIT_TAG main)
  FetchContent_MakeAvailable(lztrace)
else()
  find_package(lztrace 1.0 REQUIRED)
endif()

add_executable(autotest autotest.cpp)
target_link_libraries(autotest PRIVATE lztrace::lztrace)
