# The page: build/lztrace.html, also embedded in the program for `view`.
#
#   Node and `npm ci`   Emscripten   Result
#   yes                 yes          the whole page, with the engine as WebAssembly
#   yes                 no           a page that replays samples and trace files
#   no                               no page; `view` says what to do

set(page_dir "${PROJECT_BINARY_DIR}/page")
set(page_html "${PROJECT_BINARY_DIR}/lztrace.html")
set(wasm_source "${PROJECT_SOURCE_DIR}/src/wasm")

if(LZTRACE_PAGE AND NOT CMAKE_CROSSCOMPILING)
  find_program(LZTRACE_NODE NAMES node nodejs)
  file(GLOB page_packages CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/node_modules/esbuild/package.json")
  if(NOT LZTRACE_NODE OR NOT page_packages)
    message(STATUS "The page needs Node and `npm ci`: building without it")
  endif()
endif()
if(NOT LZTRACE_PAGE OR NOT LZTRACE_NODE OR NOT page_packages)
  file(CONFIGURE OUTPUT "${page_dir}/no_page.cpp" CONTENT [[
#include "cli/embedded_page.hpp"
std::string lztrace::cli::embedded_page() { return {}; }
]])
  target_sources(lztrace_cli PRIVATE "${page_dir}/no_page.cpp")
  return()
endif()

# A program that runs during the build. Optimising it would take longer than running it.
function(lztrace_page_tool name)
  add_executable(${name} EXCLUDE_FROM_ALL ${ARGN})
  lztrace_configure(${name})
  target_link_libraries(${name} PRIVATE lztrace)
  target_compile_options(${name} PRIVATE $<$<NOT:$<CXX_COMPILER_ID:MSVC>>:-O0>)
  set_source_files_properties(${ARGN} PROPERTIES UNITY_GROUP ${name})
  set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${page_dir}")
endfunction()

file(GLOB request_sources CONFIGURE_DEPENDS "${wasm_source}/requests/*.cpp")
lztrace_page_tool(answer_requests "${wasm_source}/tools/answer_requests.cpp" ${request_sources})

file(GLOB_RECURSE page_sources CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/web/*")
list(APPEND page_sources "${PROJECT_SOURCE_DIR}/traces/trace.schema.json" "${PROJECT_SOURCE_DIR}/package-lock.json")

include("${CMAKE_CURRENT_LIST_DIR}/PageEngine.cmake")
add_custom_command(
  OUTPUT "${page_html}" "${page_dir}/embedded_page.cpp"
  COMMAND "${LZTRACE_NODE}" "${PROJECT_SOURCE_DIR}/web/build/build.js" --recorder $<TARGET_FILE:answer_requests>
          "--engine=${page_engine}" --html "${page_html}" --cpp "${page_dir}/embedded_page.cpp"
  DEPENDS ${page_sources} answer_requests ${page_engine}
  COMMENT "Building lztrace.html"
  VERBATIM)
add_custom_target(lztrace_page DEPENDS "${page_html}")
add_dependencies(lztrace_cli lztrace_page)
target_sources(lztrace_cli PRIVATE "${page_dir}/embedded_page.cpp")
