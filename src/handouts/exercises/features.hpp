// The moments that an instructor can ask every problem to have.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "trace/trace.hpp"

namespace lztrace::exercises {

enum class Feature : std::uint8_t { undefined_code, last_phrase, overlap, tie, full_dictionary };

// As --require spells them, in the order of the enumeration.
std::vector<std::string> feature_names();
std::vector<std::string> names_of(const std::vector<Feature>& features);

// Throws Error, suggesting the nearest name.
Feature feature_named(std::string_view name);

// Throws Error if no text at all could have the feature under these conventions.
void check_possible(Feature feature, const Conventions& conventions);

// What coding this text runs into, in the order of the enumeration.
std::vector<Feature> features_of(const Trace& encoder);

}  // namespace lztrace::exercises
