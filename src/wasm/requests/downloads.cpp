#include "handouts/document.hpp"
#include "handouts/figure.hpp"
#include "handouts/tables.hpp"
#include "wasm/requests/replies.hpp"

namespace lztrace::wasm {

Json table_layouts(const Trace& trace) { return handouts::layouts_for(trace); }

std::string table_download(const Trace& trace, const Json& request) {
  handouts::TableOptions options;
  if (const std::string layout = text_at(request, "layout"); !layout.empty()) options.layouts = {layout};
  const handouts::Format format = handouts::format_named(text_at(request, "format"));
  return handouts::render(handouts::document_of(handouts::tables_of(trace, options), trace.preset.name),
                          {.format = format, .standalone = true});
}

std::string figure_download(const Trace& trace, const Json& request) {
  StringSink figure;
  handouts::write_figure(trace, {.step = request.value("steps_taken", 0U)}, figure);
  return std::move(figure.bytes);
}

}  // namespace lztrace::wasm
