#pragma once

#include <string>

namespace lztrace::cli {

// lztrace.html, or nothing in a build without the page. cmake/Page.cmake generates the definition.
std::string embedded_page();

}  // namespace lztrace::cli
