#include "grading/diagnosis.hpp"

namespace lztrace {

std::string_view id_of(Diagnosis diagnosis) {
  switch (diagnosis) {
    case Diagnosis::none: break;
    case Diagnosis::dropped_last_phrase: return "dropped_last_phrase";
    case Diagnosis::undefined_code: return "undefined_code";
    case Diagnosis::other_convention: return "other_convention";
    case Diagnosis::not_longest_match: return "not_longest_match";
    case Diagnosis::skipped_entry: return "skipped_entry";
    case Diagnosis::bad_reference: return "bad_reference";
    case Diagnosis::not_prefix_free: return "not_prefix_free";
    case Diagnosis::not_optimal: return "not_optimal";
    case Diagnosis::illegal_merge: return "illegal_merge";
    case Diagnosis::width_timing: return "width_timing";
    case Diagnosis::bit_order: return "bit_order";
    case Diagnosis::dictionary_limit: return "dictionary_limit";
    case Diagnosis::padding_decoded: return "padding_decoded";
    case Diagnosis::bad_header: return "bad_header";
    case Diagnosis::wrong_token: return "wrong_token";
  }
  return {};
}

}  // namespace lztrace
