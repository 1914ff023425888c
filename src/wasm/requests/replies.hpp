// The parts that Session::answer is made of. Each throws Error for bad input.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "core/json.hpp"
#include "trace/trace.hpp"

namespace lztrace::wasm {

// jobs.cpp
Trace run_described_job(const Json& job);
std::string bytes_from_hex(std::string_view digits);

// catalog.cpp
Json catalog();
Json changes_from_preset(const Json& request);

// study.cpp: predict mode and "check my answer". Nothing if `ask` is not one of theirs.
std::optional<Json> answer_student(const std::string& ask, const Trace& trace, const Json& request);

// downloads.cpp
Json table_layouts(const Trace& trace);
std::string table_download(const Trace& trace, const Json& request);
std::string figure_download(const Trace& trace, const Json& request);

inline std::string text_at(const Json& object, const char* key) { return object.value(key, ""); }

}  // namespace lztrace::wasm
