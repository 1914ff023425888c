#pragma once

// Marks the few functions that run once per symbol or token. Compilers stop inlining once a file is large,
// and a call there costs more than the work. Unoptimised builds keep the calls, for the debugger.
#if defined(__GNUC__) && defined(__OPTIMIZE__) && !defined(__OPTIMIZE_SIZE__)
#define LZTRACE_INLINE [[gnu::always_inline]] inline
#define LZTRACE_INLINE_LAMBDA __attribute__((always_inline))
#define LZTRACE_PREFETCH(address) __builtin_prefetch(address)
#define LZTRACE_PRAGMA(text) _Pragma(#text)
#define LZTRACE_UNROLL(times) LZTRACE_PRAGMA(GCC unroll times)
#else
#define LZTRACE_INLINE inline
#define LZTRACE_INLINE_LAMBDA
#define LZTRACE_PREFETCH(address) static_cast<void>(address)
#define LZTRACE_UNROLL(times)
#endif
