import asyncio
import json
import socket

import httpx2
import pytest
from support.browser import chromium, serving
from support.pages import codeforces_page, codeforces_problem, companion_message

from solvita.core.errors import BadInput, EnvironmentFault
from solvita.core.events import listening
from solvita.problem import parse_text
from solvita.problem.browser.listener import BrowserListener

# An extension of our own stands in for the userscript manager: it runs the script, and makes its requests.
MANIFEST = {
    "manifest_version": 3,
    "name": "Manager",
    "version": "1",
    "host_permissions": ["http://localhost/*"],
    "background": {"service_worker": "worker.js"},
    "content_scripts": [{"matches": ["http://judge.test/*"], "js": ["manager.js", "user.js"]}],
}
MANAGER = """function GM_xmlhttpRequest({url, method, headers, data, onload, onerror}) {
  chrome.runtime.sendMessage({url, method, headers, body: data}).then(reply => reply ? onload(reply) : onerror());
}"""
WORKER = """chrome.runtime.onMessage.addListener((request, sender, answer) => {
  fetch(request.url, request).then(async r => answer({status: r.status, responseText: await r.text()}), () => answer());
  return true;
});"""
LABEL = "document.querySelector('#send-to-solvita').textContent"
ATTEMPTS = """Promise.allSettled([
  fetch(URL, {method: "POST", body: BODY, headers: {"Content-Type": "application/json"}}),
  fetch(URL, {method: "POST", body: BODY, mode: "no-cors"}),
  fetch(URL, {method: "POST", body: new Blob([BODY]), mode: "no-cors", referrerPolicy: "no-referrer"}),
]).then(results => results.map(result => result.value?.status))"""


@pytest.fixture
async def inbox():
    return asyncio.Queue()


@pytest.fixture
async def listener(inbox):
    async with BrowserListener(inbox.put_nowait, port=0) as running:
        yield running


async def post(listener, host="127.0.0.1", **request):
    async with httpx2.AsyncClient(trust_env=False, timeout=60) as client:
        return await client.post(f"http://{host}:{listener.port}/", **request)


def occupy(host):
    try:
        return socket.create_server((host, 0), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except OSError:
        pytest.skip(f"this machine has no {host}")


@pytest.mark.parametrize("host", ["127.0.0.1", "[::1]"])
async def test_a_contest_arrives_on_either_address(listener, inbox, host):
    occupy(host.strip("[]")).close()
    for index in "AB":
        message = companion_message(name=f"{index}. Pebbles", url="https://codeforces.com/contest/9000/problems")
        response = await post(listener, host, json=message, headers={"Origin": "moz-extension://1f2e-3d"})
        assert response.status_code == 200
        assert [problem.id for problem in await inbox.get()] == [f"cf-9000-{index}"]


async def test_the_answer_does_not_wait_for_the_work():
    started = asyncio.Event()

    async def endless(_):
        started.set()
        await asyncio.Event().wait()

    async with BrowserListener(endless, port=0) as listener:
        assert (await post(listener, json=companion_message())).status_code == 200
        await asyncio.wait_for(started.wait(), 30)


async def test_a_sender_that_hangs_up_is_still_heard(listener, inbox):
    body = json.dumps(companion_message())
    head = f"POST / HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\nContent-Length: {len(body)}"
    with socket.create_connection(("127.0.0.1", listener.port)) as connection:
        connection.sendall(f"{head}\r\n\r\n{body}".encode())
    assert (await asyncio.wait_for(inbox.get(), 30))[0].id == "cf-9000-B"


@pytest.mark.parametrize(
    ("headers", "body", "status"),
    [
        ({"Origin": "https://site.example"}, None, 403),
        ({"Origin": "http://localhost:8000"}, None, 403),
        ({"Origin": "null"}, None, 403),
        ({"Host": "localhost.site.example"}, None, 403),
        ({"Content-Type": "text/plain"}, None, 415),
        ({}, "{", 400),
        ({}, '{"name": 1}', 400),
        pytest.param({}, "[" * 100_000, 400, id="deep"),
        pytest.param({}, " " * (21 << 20), 413, id="huge"),
    ],
)
async def test_refusals_leave_the_listener_working(listener, inbox, headers, body, status):
    content = body or json.dumps(companion_message(name="A. Refused"))
    response = await post(listener, content=content, headers={"Content-Type": "application/json", **headers})
    assert response.status_code == status
    await post(listener, json=companion_message())
    assert (await inbox.get())[0].title == "Pebbles"


async def test_a_failure_to_take_a_problem_is_reported(inbox):
    def refuse(_):
        raise BadInput("The folder is full.")

    with listening(inbox.put_nowait):
        async with BrowserListener(refuse, port=0) as listener:
            await post(listener, json=companion_message())
            assert (await asyncio.wait_for(inbox.get(), 30)).message.endswith("The folder is full.")


@pytest.mark.parametrize("host", ["127.0.0.1", "::1"])
async def test_a_port_taken_on_either_address_is_passed_over(host):
    with occupy(host) as other:
        taken = other.getsockname()[1]
        async with BrowserListener(print, port=[taken, 0]) as listener:
            assert listener.port != taken
        with pytest.raises(EnvironmentFault, match=f"port {taken}: Address already in use"):
            await BrowserListener(print, port=taken).__aenter__()
    async with BrowserListener(print, port=listener.port) as again:
        assert again.port == listener.port


@pytest.fixture
async def extension(listener, tmp_path):
    script = (await asyncio.to_thread(httpx2.get, listener.userscript_url, trust_env=False)).text
    files = {"manifest.json": json.dumps(MANIFEST), "manager.js": MANAGER, "worker.js": WORKER, "user.js": script}
    (extension := tmp_path / "extension").mkdir()
    for name, text in files.items():
        (extension / name).write_text(text, encoding="utf-8")
    return extension


async def test_in_chromium_the_userscript_gets_in_and_pages_do_not(listener, inbox, extension, tmp_path):
    contest = codeforces_page(codeforces_problem("A. Камешки"), codeforces_problem())

    def attempts(url):
        return ATTEMPTS.replace("URL", repr(url)).replace("BODY", json.dumps(json.dumps(companion_message())))

    def browse():
        with serving({"/": contest}) as site, chromium(tmp_path, f"--load-extension={extension}") as browser:
            # To the browser this is the listener's own origin, as after DNS rebinding.
            browser.open(f"http://rebound.test:{listener.port}/")
            assert browser.evaluate(attempts("/"))[0] == 403
            browser.open(site.replace("127.0.0.1", "judge.test"))
            assert browser.evaluate(attempts(f"http://localhost:{listener.port}/")) == [None, 0, 0]
            browser.wait_for("!!document.querySelector('#send-to-solvita')")
            assert browser.evaluate(f"document.querySelector('#send-to-solvita').click(), {LABEL}") == "Send to Solvita"
            browser.click("#send-to-solvita")
            return browser.wait_for(f"{LABEL} != 'Sending…' && {LABEL}")

    assert await asyncio.to_thread(browse) == "Sent: Камешки, Pebbles"
    assert await inbox.get() == parse_text(contest)
    assert inbox.empty()


async def test_in_chromium_saved_pages_arrive_as_they_are_read(listener, inbox, extension, shared_data, tmp_path):
    names = ("cf_1779_whole_contest", "cf_1234A_plain", "atcoder_abc259B_float", "kattis_modulo", "cses_1068_old")
    pages = {f"/{name}": (shared_data / "pages" / f"{name}.html").read_text(encoding="utf-8") for name in names}

    def browse():
        with serving(pages) as site, chromium(tmp_path, f"--load-extension={extension}") as browser:
            for path in pages:
                browser.open(site.replace("127.0.0.1", "judge.test").rstrip("/") + path)
                browser.wait_for("!!document.querySelector('#send-to-solvita')")
                browser.click("#send-to-solvita")
                browser.wait_for(f"{LABEL}.startsWith('Sent')")

    def essence(problems):
        return [(each.title, each.statement, each.samples, each.time_limit_ms, each.judging) for each in problems]

    await asyncio.to_thread(browse)
    for page in pages.values():
        assert essence(await inbox.get()) == essence(parse_text(page))
