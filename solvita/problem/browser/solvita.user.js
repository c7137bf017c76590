// ==UserScript==
// @name         Send to Solvita
// @namespace    solvita
// @version      1.1
// @description  Sends the open problem or contest, statement included, to Solvita on this computer.
// @match        https://*.codeforces.com/*
// @match        https://atcoder.jp/contests/*
// @match        https://*.kattis.com/*
// @match        https://cses.fi/*
// @match        https://*.usaco.org/*
// @match        https://www.codechef.com/*
// @match        https://www.luogu.com.cn/problem/*
// @match        https://qoj.ac/*
// @match        https://dmoj.ca/problem/*
// @match        https://judge.yosupo.jp/*
// @connect      localhost
// @grant        GM_xmlhttpRequest
// @grant        GM.xmlHttpRequest
// @run-at       document-idle
// @noframes
// ==/UserScript==

(() => {
  "use strict";

  // Solvita fills this in as it serves the script.
  const PORTS = [/* ports */];
  const STATEMENTS =
    ".problem-statement, #task-statement, .problembody, .task-constraints, #probtext-text, .uoj-article, .problem-title";
  // These draw their pages by script, so the statement may come later.
  const DRAWN_LATE = ["www.codechef.com", "www.luogu.com.cn", "judge.yosupo.jp"];

  // The manager makes the request: Solvita refuses whatever a page sends by itself.
  const managerRequest = typeof GM_xmlhttpRequest === "function" ? GM_xmlhttpRequest : GM.xmlHttpRequest;

  function request(port, path, details) {
    return new Promise((resolve) => {
      const failed = () => resolve(null);
      const url = `http://localhost:${port}${path}`;
      managerRequest({ url, anonymous: true, onload: resolve, onerror: failed, ontimeout: failed, ...details });
    });
  }

  // Other tools listen on the same ports, and the page is not for them.
  async function findSolvita() {
    for (const port of PORTS) {
      const reply = await request(port, "/name", { method: "GET", timeout: 2000 });
      if (reply?.responseText === "Solvita") return port;
    }
    return null;
  }

  async function send() {
    const port = await findSolvita();
    if (!port) return "Solvita is not running: start it and click again";
    const reply = await request(port, "/page", {
      method: "POST",
      timeout: 30000,
      headers: { "Content-Type": "application/json" },
      data: JSON.stringify({ url: location.href, html: document.documentElement.outerHTML }),
    });
    if (!reply) return "Solvita did not answer: click again";
    return reply.status === 200 ? `Sent: ${reply.responseText}` : reply.responseText;
  }

  if (!document.querySelector(STATEMENTS) && !DRAWN_LATE.includes(location.hostname)) return;

  const button = document.createElement("button");
  button.id = "send-to-solvita";
  button.textContent = "Send to Solvita";
  button.style.cssText =
    "position:fixed;right:16px;bottom:16px;z-index:99999;max-width:40em;padding:8px 14px;border:0;" +
    "border-radius:6px;background:#1f6f54;color:#fff;font:14px sans-serif;cursor:pointer";
  button.addEventListener("click", async (event) => {
    // Only a person's click counts, not one that the page's scripts make up.
    if (!event.isTrusted) return;
    button.textContent = "Sending…";
    button.textContent = await send();
  });
  document.body.append(button);
})();
