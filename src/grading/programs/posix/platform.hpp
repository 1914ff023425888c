#pragma once

#if (defined(__unix__) || defined(__APPLE__)) && !defined(__EMSCRIPTEN__)
#define LZTRACE_POSIX 1
#else
#define LZTRACE_POSIX 0
#endif
