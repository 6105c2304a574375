"""Headless Chromium, driven over a pipe with the DevTools protocol. It resolves no host name, and opens only files."""
import base64
import json
import os
import select
import subprocess
import tempfile
from pathlib import Path

WAIT_SECONDS = 120
FLAGS = ["--headless", "--disable-gpu", "--disable-dev-shm-usage", "--no-first-run",
         "--hide-scrollbars", "--disable-background-networking", "--disable-component-update", "--disable-sync",
         "--disable-extensions", "--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND",
         "--remote-debugging-pipe"]
# Chromium does not start as root with its sandbox on.
FLAGS += ["--no-sandbox"] if os.geteuid() == 0 else []
KEY_CODES = {"ArrowLeft": 37, "ArrowRight": 39, "Home": 36, "End": 35, "Escape": 27}


class Browser:
    def __init__(self):
        self.profile = tempfile.TemporaryDirectory(prefix="petrilint-browser-", ignore_cleanup_errors=True)
        # Chromium reads commands from descriptor 3 and answers on 4.
        self.process = subprocess.Popen(
            ["sh", "-c", 'exec "$@" 3<&0 4>&1 </dev/null >/dev/null 2>&1', "sh", "chromium", *FLAGS,
             f"--user-data-dir={self.profile.name}", "about:blank"], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.unread = b""
        self.calls = 0
        self.events = []
        self.session = None
        target = self.call("Target.createTarget", url="about:blank")["targetId"]
        self.session = self.call("Target.attachToTarget", targetId=target, flatten=True)["sessionId"]
        for domain in ("Page", "Runtime", "Log", "Network"):
            self.call(f"{domain}.enable")

    def close(self):
        """The end of its input makes Chromium exit."""
        self.process.stdin.close()
        try:
            self.process.wait(WAIT_SECONDS)
        finally:
            self.process.kill()
            self.process.stdout.close()
            self.profile.cleanup()

    def receive(self):
        while b"\0" not in self.unread:
            ready = select.select([self.process.stdout], [], [], WAIT_SECONDS)[0]
            chunk = ready and os.read(self.process.stdout.fileno(), 1 << 20)
            if not chunk:
                raise RuntimeError("Chromium does not answer; ./dev test installs it")
            self.unread += chunk
        text, self.unread = self.unread.split(b"\0", 1)
        message = json.loads(text)
        if "method" in message:
            self.events.append(message)
        return message

    def call(self, method, **parameters):
        self.calls += 1
        session = {"sessionId": self.session} if self.session else {}
        command = {"id": self.calls, "method": method, "params": parameters, **session}
        self.process.stdin.write(json.dumps(command).encode() + b"\0")
        self.process.stdin.flush()
        while (message := self.receive()).get("id") != self.calls:
            pass
        if "error" in message:
            raise RuntimeError(f"{method}: {message['error']}")
        return message["result"]

    def navigate(self, url):
        self.events.clear()
        self.call("Page.navigate", url=url)
        while not self.seen("Page.loadEventFired"):
            self.receive()

    def open(self, path, fragment="", size=(1360, 860), scripts=True, theme="light", scale=1):
        self.navigate("about:blank")
        self.call("Emulation.setDeviceMetricsOverride", width=size[0], height=size[1], deviceScaleFactor=scale,
                  mobile=False)
        self.call("Emulation.setScriptExecutionDisabled", value=not scripts)
        self.call("Emulation.setEmulatedMedia", features=[{"name": "prefers-color-scheme", "value": theme}])
        self.url = Path(path).resolve().as_uri()
        self.navigate(self.url + fragment)
        if scripts:
            self.settle()

    def settle(self):
        self.evaluate("new Promise(done => requestAnimationFrame(() => requestAnimationFrame(() => done())))")

    def evaluate(self, expression):
        answer = self.call("Runtime.evaluate", expression=expression, returnByValue=True, awaitPromise=True)
        if "exceptionDetails" in answer:
            raise RuntimeError(f"{expression}: {answer['result'].get('description')}")
        return answer["result"].get("value")

    def each(self, selector, expression="it.textContent"):
        """The expression's value for each element `it` that matches and can be seen."""
        return self.evaluate(f"[...document.querySelectorAll({json.dumps(selector)})]"
                             f".filter(it => it.checkVisibility({{visibilityProperty: true}})).map(it => {expression})")

    def middle(self, selector):
        return self.each(selector, "(it.scrollIntoView({block: 'nearest'}), (box => ({x: box.x + box.width / 2, "
                                   "y: box.y + box.height / 2}))(it.getBoundingClientRect()))")[0]

    def click(self, selector):
        """With the mouse, so it fails for what is covered. The selector matches one element."""
        point = self.middle(selector)
        for kind in ("mousePressed", "mouseReleased"):
            self.call("Input.dispatchMouseEvent", type=kind, button="left", clickCount=1, **point)

    def drag(self, selector, right):
        point = self.middle(selector)
        for kind, shift in (("mousePressed", 0), ("mouseMoved", right), ("mouseReleased", right)):
            self.call("Input.dispatchMouseEvent", type=kind, button="left", buttons=1, x=point["x"] + shift,
                      y=point["y"])

    def press(self, key):
        for kind in ("rawKeyDown", "keyUp"):
            self.call("Input.dispatchKeyEvent", type=kind, key=key, windowsVirtualKeyCode=KEY_CODES[key])

    def type(self, selector, text):
        self.click(selector)
        self.call("Input.insertText", text=text)

    def screenshot(self, path):
        Path(path).write_bytes(base64.b64decode(self.call("Page.captureScreenshot")["data"]))

    def seen(self, method):
        return [event["params"] for event in self.events if event["method"] == method]

    def complaints(self):
        """All that went to the console since the page was opened, and every request but that for the page."""
        self.evaluate("0")
        requests = [event["request"]["url"] for event in self.seen("Network.requestWillBeSent")]
        said = [event for kind in ("Runtime.exceptionThrown", "Runtime.consoleAPICalled", "Log.entryAdded")
                for event in self.seen(kind)]
        return said + [url for url in requests if url not in (self.url, "data:,")]
