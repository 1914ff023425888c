// Finds out whether a wrong answer is right under another course's rules.
#pragma once

#include <functional>
#include <vector>

#include "grading/paper/check.hpp"

namespace lztrace::paper {

// The trace's conventions with one rule changed, and then, with `pairs`, two.
std::vector<Conventions> nearby_conventions(const Trace& trace, bool pairs);

// `marking` made into a single slip, `other_convention`, whose message names the switch.
Marking under_other_conventions(const Trace& trace, const Conventions& other, Marking marking);

// An answer, as it fares against the same task run under other conventions.
struct Rival {
  std::function<bool(const Trace&)> agrees;  // as far as that trace goes
  std::function<Marking(const Trace&)> mark;
};

// Marks the answer against an LZ trace, and against nearby ones if it is wrong.
Marking mark_or_name_convention(const Trace& trace, const Rival& answer);

}  // namespace lztrace::paper
