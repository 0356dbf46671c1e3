// Keeps one whole build for offline use. The build fills in the two constants.
//
// Every file of a build lies in a folder named after its contents, so a page can only ever load its own worker.
// A new build waits until no page uses the old one, and only then is the old one dropped.
(() => {
  const scope = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
  const BUILD = "@BUILD@";
  const FILES = "@FILES@".split(" ");
  const prefix = `deltahat ${scope.registration.scope} `;

  scope.addEventListener("install", (event) => {
    event.waitUntil(caches.open(prefix + BUILD).then((cache) => cache.addAll(FILES.map((file) => new Request(file, { cache: "no-cache" })))));
  });

  scope.addEventListener("activate", (event) => {
    const isStale = (/** @type {string} */ name) => name.startsWith(prefix) && name !== prefix + BUILD;
    event.waitUntil(caches.keys().then((names) => Promise.all([scope.clients.claim(), ...names.filter(isStale).map((name) => caches.delete(name))])));
  });

  /**
   * The page comes from the network when there is one, so that an update shows at the next visit.
   * @param {Request} request
   * @returns {Promise<Response>}
   */
  async function page(request) {
    const kept = () => caches.match("./", { cacheName: prefix + BUILD });
    const fresh = await fetch(request.url, { cache: "no-cache", signal: AbortSignal.timeout(4000) }).catch(() => undefined);
    return (fresh?.ok && !fresh.redirected ? fresh : await kept()) ?? Response.error();
  }

  scope.addEventListener("fetch", (event) => {
    const address = event.request.url.split(/[?#]/)[0];
    if (event.request.mode !== "navigate") {
      event.respondWith(caches.match(event.request).then((kept) => kept ?? fetch(event.request)));
    } else if ([scope.registration.scope, `${scope.registration.scope}index.html`].includes(address)) {
      event.respondWith(page(event.request));
    }
  });
})();
