"""A small client of the Language Server Protocol."""

import json
import subprocess
import time
from pathlib import Path
from urllib.parse import unquote, urlparse

from harness import TIMEOUT, TPOST, TpostTest, environment
from terminal import PATIENCE


def frame(message):
    body = message if isinstance(message, bytes) else json.dumps(message).encode()
    return b"Content-Length: %d\r\n\r\n%s" % (len(body), body)


def span(where):
    """A range within one line, as 'LINE:START-END'."""
    return f"{where['start']['line']}:{where['start']['character']}-{where['end']['character']}"


class ServerTest(TpostTest):
    """Names files by their paths in the test's folder. Ends by shutting the server down."""

    def setUp(self):
        super().setUp()
        self.folder = self.folder.resolve()
        self.server = self.enterContext(subprocess.Popen(
            [TPOST, "--lsp"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=environment()))
        self.addCleanup(self.server.kill)
        self.texts, self.published, self.last_id = {}, {}, 0
        self.initialize()

    def initialize(self):
        self.request("initialize", rootUri=self.folder.as_uri(), capabilities={})

    def tearDown(self):
        if self.server.poll() is None:
            self.assertIsNone(self.request("shutdown"))
            self.notify("exit")
            self.assertEqual(self.server.wait(TIMEOUT), 0)

    def send(self, data):
        self.server.stdin.write(data)
        self.server.stdin.flush()

    def receive(self):
        header = self.server.stdout.readline()
        self.assertRegex(header, rb"^Content-Length: \d+\r\n$")
        self.assertEqual(self.server.stdout.readline(), b"\r\n")
        message = json.loads(self.server.stdout.read(int(header.split()[1])))
        self.assertEqual(message["jsonrpc"], "2.0")
        if "method" in message:
            self.published[self.name_of(message["params"]["uri"])] = message["params"]
        return message

    def response(self):
        while "id" not in (message := self.receive()):
            pass
        return message

    def notify(self, method, **params):
        self.send(frame({"jsonrpc": "2.0", "method": method, "params": params}))

    def request(self, method, **params):
        """Returns the result, or the error's code."""
        self.last_id += 1
        self.send(frame({"jsonrpc": "2.0", "id": self.last_id, "method": method, "params": params}))
        response = self.response()
        self.assertEqual(response["id"], self.last_id)
        return response["error"]["code"] if "error" in response else response["result"]

    def document(self, name):
        return {"uri": name if ":" in name else (self.folder / name).as_uri()}

    def name_of(self, uri):
        path = Path(unquote(urlparse(uri).path))
        return str(path.relative_to(self.folder)) if uri.startswith("file:") else uri

    def open(self, name, text=None, language=""):
        self.texts[name] = (self.folder / name).read_text() if text is None else text
        self.notify("textDocument/didOpen", textDocument={
            **self.document(name), "languageId": language, "version": 1, "text": self.texts[name]})

    def change(self, name, text):
        self.texts[name] = text
        self.notify("textDocument/didChange", textDocument={**self.document(name), "version": 2},
                    contentChanges=[{"text": text}])

    def diagnostics(self, name):
        """The file's latest, as 'CODE LINE:START-END', once the edits so far have been checked."""
        self.request("$/ping")
        return self.summary(name)

    def await_diagnostics(self, name, expected):
        """For a file that is checked only while the server has nothing else to do."""
        deadline = time.monotonic() + PATIENCE
        while self.diagnostics(name) != expected and time.monotonic() < deadline:
            time.sleep(0.01)
        self.assertEqual(self.summary(name), expected)

    def summary(self, name):
        return [f"{each['code']} {span(each['range'])}"
                for each in self.published[name]["diagnostics"]]

    def ask(self, question, name, place, **params):
        """`place` is some of the file's text, with `|` for the cursor."""
        text = self.texts[name]
        *lines, before = text[:text.index(place.replace("|", "")) + place.index("|")].split("\n")
        position = {"line": len(lines), "character": len(before.encode("utf-16-le")) // 2}
        return self.request(f"textDocument/{question}", textDocument=self.document(name),
                            position=position, **params)

    def hover(self, name, place):
        result = self.ask("hover", name, place)
        return result and result["contents"]["value"]

    def place(self, location):
        return f"{self.name_of(location['uri'])} {span(location['range'])}"
