"""The language server's life, its columns, and what it makes of malformed messages."""

import itertools

from client import ServerTest, frame, span
from harness import TIMEOUT

PARSE_ERROR, INVALID_REQUEST, METHOD_NOT_FOUND, INVALID_PARAMS = -32700, -32600, -32601, -32602
NOT_INITIALIZED = -32002
QUESTIONS = ("hover", "completion", "definition", "references", "prepareRename", "rename",
             "documentSymbol")


class Life(ServerTest):
    def initialize(self):
        pass

    def test_requests_must_come_between_initialize_and_shutdown(self):
        self.open("a.tpost", "ad")
        self.assertEqual(self.request("shutdown"), NOT_INITIALIZED)
        self.assertEqual(self.request("initialize")["serverInfo"]["name"], "tpost")
        self.assertEqual(self.request("initialize"), INVALID_REQUEST)
        self.assertIsNone(self.request("shutdown"))
        self.assertEqual(self.request("workspace/symbol"), INVALID_REQUEST)
        self.notify("exit")
        self.assertEqual((self.server.wait(TIMEOUT), self.published), (0, {}))

    def test_leaving_without_shutdown_has_status_1(self):
        self.send(b"Content-Length: 100\r\n\r\n{")
        self.server.stdin.close()
        self.assertEqual(self.server.wait(TIMEOUT), 1)
        result = self.tpost("--lsp", stdin=frame({"method": "exit"}))
        self.assertEqual((result.status, result.out, result.err), (1, "", ""))


class Malformed(ServerTest):
    def test_each_bad_message_gets_an_error_and_the_next_is_served(self):
        for data, code in [
            (frame(b"{"), PARSE_ERROR), (frame(b""), PARSE_ERROR),
            (frame(b'{"method": "\xff"}'), PARSE_ERROR), (frame(b"[" * 100000), PARSE_ERROR),
            (b"Content-Length: 3\r\n\r\n{\"id\": 1}", PARSE_ERROR),
            (b"Content-Length: -5\r\n\r\n{}", PARSE_ERROR),
            (b"Content-Length: many\r\n\r\n", PARSE_ERROR),
            (b"Content-Length: 99999999999999999999\r\n\r\n{}", PARSE_ERROR),
            (b"Content-Type: text\r\n\r\n{}", PARSE_ERROR), (b"\0\xff noise\n\n", PARSE_ERROR),
            (frame([]), INVALID_REQUEST), (frame(b"7"), INVALID_REQUEST),
            (frame({"id": {}, "method": 5}), INVALID_REQUEST),
            (frame({"id": "a", "method": "textDocument/absent"}), METHOD_NOT_FOUND),
            (frame({"id": 1, "method": "textDocument/hover", "params": 3}), INVALID_PARAMS),
        ]:
            with self.subTest(data[:40]):
                self.send(data)
                self.assertEqual(self.response()["error"]["code"], code)
                self.assertEqual(self.request("workspace/symbol", query=""), [])

    def test_a_length_that_is_too_great_loses_only_its_own_message(self):
        self.send(b"Content-Length: 9\r\n\r\n{}" + frame({"id": "next", "method": "absent"}))
        self.assertEqual([self.response()["id"], self.response()["id"]], [None, "next"])

    def test_other_headers_and_slow_arrival_do_no_harm(self):
        data = b"Content-Type: x\r\n" + frame({"id": "é", "method": "x"}).lower()
        for byte in data:
            self.send(bytes([byte]))
        self.assertEqual(self.response()["id"], "é")

    def test_bad_notifications_and_stray_responses_change_nothing(self):
        self.open("a.tpost", "ad")
        document = self.document("a.tpost")
        self.send(frame({"id": 1, "result": None}))
        for method in ("didOpen", "didChange", "didSave", "didClose", "absent"):
            for bad in (None, 5, {}, {"uri": 5}, self.document("other.tpost")):
                self.notify(f"textDocument/{method}", textDocument=bad)
        start, end = {"line": 0, "character": 0}, {"line": 0, "character": 1}
        for changes in (None, [5], [{"text": 5}], [{"text": "", "range": 5}],
                        [{"text": "", "range": {"start": end, "end": start}}]):
            self.notify("textDocument/didChange", textDocument=document, contentChanges=changes)
        self.assertEqual(self.diagnostics("a.tpost"), ["TP0004 0:0-2"])

    def test_any_question_at_any_place_is_answered(self):
        texts = ["", "\0", '@ & @: "\\q" include {@a} @a: &x write / "', "@f call @f: @f jump @g:"]
        for text, question in itertools.product(texts, QUESTIONS):
            self.open("a.tpost", text)
            for line, column in [*((0, at) for at in range(len(text) + 2)), (2**40, 2**40)]:
                result = self.request(f"textDocument/{question}", newName="b",
                                      textDocument=self.document("a.tpost"),
                                      position={"line": line, "character": column})
                if question != "rename":
                    self.assertNotIsInstance(result, int)
        for position in (None, {"line": -1, "character": 0}, {"line": "0", "character": 0}):
            self.assertEqual(self.request("textDocument/hover", position=position,
                                          textDocument=self.document("a.tpost")), INVALID_PARAMS)


class Text(ServerTest):
    def test_columns_count_utf16_and_lines_end_in_any_way(self):
        self.open("a.tpost", '\ufeff"é🐢" ad\r\n\t"🐢🐢" add mu\rsu')
        self.assertEqual(self.diagnostics("a.tpost"),
                         ["TP0004 0:7-9", "TP0004 1:12-14", "TP0004 2:0-2"])
        self.assertEqual(span(self.ask("hover", "a.tpost", " |add")["range"]), "1:8-11")

    def test_changes_may_give_ranges(self):
        self.open("a.tpost", '"🐢" ad\r\nmu')
        self.notify("textDocument/didChange",
                    textDocument={**self.document("a.tpost"), "version": 7}, contentChanges=[
                        {"text": text, "range": {"start": {"line": 0, "character": start},
                                                 "end": {"line": 0, "character": end}}}
                        for text, start, end in (("len", 5, 99), (" su", 8, 8))])
        self.assertEqual(self.diagnostics("a.tpost"), ["TP0004 0:9-11", "TP0004 1:0-2"])
        self.assertEqual(self.published["a.tpost"]["version"], 7)

    def test_any_uri_will_do(self):
        for name in ("a b/%é#.tpost", "untitled:Untitled-1"):
            self.open(name, "ad")
            self.assertEqual(self.diagnostics(name), ["TP0004 0:0-2"])

    def test_nothing_runs_and_no_source_reads_the_messages(self):
        self.open("a.tpost", f'"x" "{self.folder}/made" writefile "/dev/stdin" include 1 println')
        self.assertEqual(self.diagnostics("a.tpost"), [])
        self.assertIn("[number]", self.hover("a.tpost", "|println"))
        self.assertEqual(list(self.folder.iterdir()), [])
