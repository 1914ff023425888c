// An Emscripten library: the functions declared in browser.hpp. Module.host is set in web/engine/wasm.ts.
// biome-ignore-all lint/complexity/useArrowFunction: Emscripten 3.1.6 cannot read arrow functions here
mergeInto(LibraryManager.library, {
  browser_request: function () {
    return Module.host.request();
  },
  browser_normalize: function (text, size) {
    return Module.host.normalize(HEAPU8.subarray(text, text + size));
  },
  browser_decode: function (bytes, size, name, nameSize) {
    return Module.host.decode(HEAPU8.subarray(bytes, bytes + size), HEAPU8.subarray(name, name + nameSize));
  },
  browser_take: function (destination) {
    HEAPU8.set(Module.host.take(), destination);
  },
  browser_reply: function (json, size) {
    Module.host.reply(HEAPU8.subarray(json, json + size));
  },
});
