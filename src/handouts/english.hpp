// The words that tables and figures use unless they are given others.
#pragma once

#include <string_view>

namespace lztrace::handouts {

struct Word {
  std::string_view key;
  std::string_view text;
};

inline constexpr Word english[] = {
    // Column headings
    {"step", "Step"},
    {"index", "Index"},
    {"phrase", "Phrase"},
    {"token", "Token"},
    {"current", "Current"},
    {"next", "Next"},
    {"in-dictionary", "In dictionary?"},
    {"output", "Output"},
    {"new-code", "New code"},
    {"new-entry", "New entry"},
    {"code", "Code"},
    {"key", "Key"},
    {"defined", "Defined?"},
    {"pending", "Pending"},
    {"derivation", "Previous + first"},
    {"search", "Search buffer"},
    {"lookahead", "Look-ahead"},
    {"match", "Match"},
    {"position", "Position"},
    {"source", "Copied from"},
    {"symbol", "Symbol"},
    {"weight", "Weight"},
    {"length", "Length"},
    {"first", "First"},
    {"second", "Second"},
    {"sum", "Sum"},
    {"forest", "Forest"},
    {"offset", "Bit offset"},
    {"byte", "Byte"},
    {"field", "Field"},
    {"value", "Value"},
    {"width", "Width"},
    {"bits", "Bits"},
    {"note", "Note"},

    // Inside cells
    {"yes", "yes"},
    {"no", "no"},
    {"clear-code", "CLEAR"},
    {"end-code", "END"},
    {"token-field", "token {1}"},
    {"last-phrase", "input ends inside a known phrase"},
    {"last-match", "input ends inside the match"},
    {"overlap", "the copy overlaps itself"},
    {"new-width", "width becomes {1}"},
    {"dictionary-full", "dictionary full"},
    {"dictionary-reset", "dictionary reset"},
    {"tie", "tie"},
    {"file-magic", "magic"},
    {"file-mode", "mode"},
    {"file-flags", "flags"},
    {"file-unused", "unused"},
    {"file-tree-size", "tree size"},
    {"file-distinct-bytes", "distinct bytes"},
    {"file-length", "length"},
    {"file-tree", "tree"},
    {"file-stop-pair", "stop pair"},
    {"file-rest-of-the-group", "rest of the group"},
    {"file-padding", "padding"},
    {"file-trailing-bytes", "trailing bytes"},

    // Captions
    {"encoding-caption", "{1} encoding"},
    {"decoding-caption", "{1} decoding"},
    {"stage-caption", "Stage {1}: {2}"},
    {"token-caption", "Token by token"},
    {"symbol-caption", "Symbol by symbol"},
    {"dictionary-caption", "Dictionary"},
    {"code-table-caption", "Code table"},
    {"parse-caption", "Parse"},
    {"codes-caption", "Codes"},
    {"merges-caption", "Merges"},
    {"bits-caption", "Bit by bit"},

    // Lines above and below
    {"input", "Input"},
    {"tokens", "Tokens"},
    {"encoded", "Encoded"},
    {"decoded", "Decoded"},
    {"initial", "Initial entries"},
    {"initial-in-use", "Initial entries in use"},
    {"prefill", "Already in the window"},
    {"weights", "Weights"},
    {"codes", "Codes"},
    {"start", "Forest at the start"},
    {"bytes", "Bytes"},
    {"average", "Average length"},
    {"entropy", "Entropy"},
    {"per-symbol", "{1} bits/symbol"},
    {"totals", "Totals"},
    {"symbol-count", "{1} symbol|{1} symbols"},
    {"token-count", "{1} token|{1} tokens"},
    {"entry-count", "{1} new entry|{1} new entries"},
    {"undefined-count", "{1} undefined code|{1} undefined codes"},
    {"reset-count", "{1} reset|{1} resets"},
    {"bit-count", "{1} bit|{1} bits"},
    {"plain-bit-count", "{1} bit uncompressed|{1} bits uncompressed"},
    {"byte-count", "{1} byte in the file|{1} bytes in the file"},

    // Notes
    {"undefined-note",
     "Not defined yet: the encoder used this entry straight after making it, so it is the pending one. Its "
     "text is the previous text plus that text's own first symbol."},
    {"initial-note", "Of the {1} initial entries, only those in use are listed."},
    {"lsb-note", "Bits stand in the order of writing: each number has its least significant bit first."},
    {"canonical-note", "The merges fix only the lengths. The codes are then renumbered to be canonical."},
    {"shortened-note", "Long text is shortened ({1}); {2} shows it whole."},
    {"incomplete-note", "The trace stops here, before the end of the input."},
    {"error-note", "Decoding stopped here: {1}"},

    // Figures
    {"trie-title", "{1} trie"},
    {"tree-title", "Huffman tree"},
    {"window-title", "{1} window"},

    // `compare`
    {"comparison-caption", "{1}: {2} bytes"},
    {"method", "Method"},
    {"algorithm", "Algorithm"},
    {"size", "Bytes"},
    {"saving", "Space saved"},
    {"ratio", "Of original"},
    {"encode-time", "Encode ms"},
    {"decode-time", "Decode ms"},
    {"round-trip", "Round trip"},
    {"verified", "verified"},
    {"failed", "FAILED"},
    {"programs-note", "Other programs ({1}) are timed from their start to their exit."},
};

}  // namespace lztrace::handouts
