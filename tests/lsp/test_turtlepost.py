"""What the language server knows of TurtlePost programs."""

from client import ServerTest, span

REQUEST_FAILED = -32803

MAIN = """\
"lib/shapes.tpost" include
3 &side write
@area call println    / @area and &side in a comment /
"@area" println @end jump
@report: println ret
"""
SHAPES = """\
@end jump
@area: &side read @square call ret
@square: dup mul ret
@shout: @report call ret
"""


class Hover(ServerTest):
    def stacks(self, place):
        return self.hover("a.tpost", place).split("Stack before: ")[1].split("\n\nStack after: ")

    def test_the_types_on_the_stack(self):
        self.open("a.tpost", 'input dup len swap &s write\n'
                             'dup 1 gt @big jumpif null @both jump @big: &s read @both: println\n'
                             'exit 5')
        self.assertEqual(self.stacks("|len"), ["`[string | string]`", "`[string | number]`"])
        self.assertEqual(self.stacks("|input"), ["`[]`", "`[string]`"])
        self.assertEqual(self.stacks("&|s write"), ["`[number | string]`", "`[number]`"])
        self.assertEqual(self.stacks("|jumpif"), ["`[number | boolean]`", "`[number]`"])
        self.assertEqual(self.hover("a.tpost", "@both|:"), "Stack: `[number | null/string]`")
        self.assertEqual(self.hover("a.tpost", "|5"), "This is never reached.")

    def test_the_effects_of_subroutines(self):
        self.open("a.tpost", '"x" 3 @show call 5 @factorial call @end jump\n'
                             '@show: 2 mul string ret\n'
                             '@factorial: dup 1 lte @base jumpif dup 1 sub @factorial call mul\n'
                             '@base: ret\n@unused: add dup dup ret\n@uneven: @base jumpif 1 ret')
        for place, effect in {"@|show call": "@show ( number -- string )",
                              "@|factorial:": "@factorial ( number -- number )",
                              "@|unused:": "@unused ( any any -- any any any )",
                              "@|uneven:": "@uneven ( ... -- ... )"}.items():
            self.assertIn(effect, self.hover("a.tpost", place))
        self.assertNotIn("--", self.hover("a.tpost", "@|base:"))
        self.assertEqual(self.stacks("@show |call"), ["`[string | number]`", "`[string | string]`"])
        self.assertEqual(self.stacks("|string"), ["`[... | number]`", "`[... | string]`"])

    def test_a_program_with_errors_still_explains_its_words(self):
        self.open("a.tpost", 'oops add / sub / "mul"')
        self.assertEqual(self.hover("a.tpost", "a|dd"),
                         "```\nadd ( number number -- number )\n```\nthe sum")
        for place in ("|oops", "s|ub", "m|ul"):
            self.assertIsNone(self.hover("a.tpost", place))


class Includes(ServerTest):
    def setUp(self):
        super().setUp()
        self.write("main.tpost", MAIN)
        self.write("lib/shapes.tpost", SHAPES)

    def references(self, name, place, declarations=True):
        found = self.ask("references", name, place, context={"includeDeclaration": declarations})
        return sorted(map(self.place, found))

    def renamed(self, name, place, new_name):
        """The files that change, with their new text."""
        files = {}
        for uri, edits in self.ask("rename", name, place, newName=new_name)["changes"].items():
            lines = (self.folder / self.name_of(uri)).read_text().split("\n")
            for edit in reversed(edits):
                start, end = edit["range"]["start"], edit["range"]["end"]
                line = lines[start["line"]]
                lines[start["line"]] = (line[:start["character"]] + edit["newText"]
                                        + line[end["character"]:])
            files[self.name_of(uri)] = "\n".join(lines)
        return files

    def test_definitions(self):
        self.open("main.tpost")
        self.open("lib/shapes.tpost")
        for name, place, expected in [("main.tpost", "@ar|ea call", "lib/shapes.tpost 1:0-5"),
                                      ("main.tpost", '"li|b/', "lib/shapes.tpost 0:0-0"),
                                      ("main.tpost", "@end| jump", "main.tpost 5:0-0"),
                                      ("lib/shapes.tpost", "|&side", "main.tpost 1:2-7"),
                                      ("lib/shapes.tpost", "@|report", "main.tpost 4:0-7")]:
            self.assertEqual(self.place(self.ask("definition", name, place)), expected)
        self.assertIsNone(self.ask("definition", "main.tpost", "/ @a|rea"))

    def test_references_reach_files_that_are_not_open(self):
        self.open("lib/shapes.tpost")
        self.assertEqual(self.references("lib/shapes.tpost", "@|area"),
                         ["lib/shapes.tpost 1:0-5", "main.tpost 2:0-5"])
        self.assertEqual(self.references("lib/shapes.tpost", "@|area", False), ["main.tpost 2:0-5"])
        self.assertEqual(self.references("lib/shapes.tpost", "@|end"), ["lib/shapes.tpost 0:0-4"])

    def test_rename_changes_every_program_that_shares_the_name_and_no_other(self):
        other = '"../lib/shapes.tpost" include { &side } @area @report: &area'
        self.write("tool/other.tpost", other)
        self.write("unrelated.tpost", "@area: &side")
        self.open("main.tpost")
        self.assertEqual(self.renamed("main.tpost", "@|area call", "größe"), {
            "main.tpost": MAIN.replace("@area call", "@größe call"),
            "lib/shapes.tpost": SHAPES.replace("@area", "@größe"),
            "tool/other.tpost": other.replace("@area", "@größe")})
        self.assertEqual(self.renamed("main.tpost", "&side| write", "&square")["lib/shapes.tpost"],
                         SHAPES.replace("&side", "&square"))
        self.assertEqual(span(self.ask("prepareRename", "main.tpost", "@|report")), "4:1-7")

    def test_a_rename_that_would_change_the_program_is_refused(self):
        self.open("main.tpost")
        for name in ("square", "end", "", "a b", "a:", "a}"):
            self.assertEqual(self.ask("rename", "main.tpost", "@|area", newName=name),
                             REQUEST_FAILED, name)
        for place in ("@|end", "|println"):
            self.assertEqual(self.ask("rename", "main.tpost", place, newName="a"), REQUEST_FAILED)

    def test_outlines(self):
        self.open("main.tpost")
        outline = self.request("textDocument/documentSymbol",
                               textDocument=self.document("main.tpost"))
        self.assertEqual([(each["name"], self.place(each["location"])) for each in outline],
                         [("&side", "main.tpost 1:2-7"), ("@report", "main.tpost 4:0-7")])
        self.open("lib/shapes.tpost")
        self.assertEqual([each["name"] for each in self.request("workspace/symbol", query="S")],
                         ["&side", "@square", "@shout"])

    def test_names_are_completed_from_the_whole_program(self):
        self.open("main.tpost", MAIN + '@sq &\n"ad"')
        for place, labels, replaced in (
                ("@sq|", {"@area", "@square", "@shout", "@report", "@end"}, "5:0-3"),
                ("@sq &|", {"&side"}, "5:4-5")):
            items = self.ask("completion", "main.tpost", place)
            self.assertEqual({item["label"] for item in items}, labels)
            self.assertEqual(span(items[0]["textEdit"]["range"]), replaced)
        self.assertEqual(self.ask("completion", "main.tpost", '"ad|"'), [])

    def test_an_included_file_is_checked_within_its_program(self):
        self.open("lib/shapes.tpost")
        self.assertEqual(self.diagnostics("lib/shapes.tpost"), [])
        self.open("main.tpost", MAIN.replace("@report:", "@other:"))
        self.await_diagnostics("lib/shapes.tpost", ["TP0005 3:8-15"])

    def test_an_edit_is_followed_into_the_other_files_of_its_program(self):
        self.open("part.tpost", "@needed")
        self.open("a.tpost", "")
        for text, expected in (("", ["TP0005 0:0-7"]), ('"part.tpost" include @needed:', []),
                               ('"part.tpost" include', ["TP0005 0:0-7"])):
            self.change("a.tpost", text)
            self.await_diagnostics("part.tpost", expected)

    def test_unsaved_text_counts_until_its_file_is_closed(self):
        self.open("main.tpost")
        self.open("lib/shapes.tpost", SHAPES.replace("@area:", "@size:"))
        self.change("main.tpost", MAIN)
        self.assertEqual(self.diagnostics("main.tpost"), ["TP0005 2:0-5"])
        self.notify("textDocument/didClose", textDocument=self.document("lib/shapes.tpost"))
        self.await_diagnostics("main.tpost", [])

    def test_an_error_in_a_closed_file_is_reported_there_and_withdrawn(self):
        self.write("bad.tpost", "\n ad")
        self.open("a.tpost", '"bad.tpost" include')
        self.assertEqual(self.diagnostics("bad.tpost"), ["TP0004 1:1-3"])
        self.change("a.tpost", "")
        self.assertEqual(self.diagnostics("bad.tpost"), [])

    def test_files_may_include_each_other(self):
        self.write("a.tpost", '"b.tpost" include @b')
        self.write("b.tpost", '"a.tpost" include "b.tpost" include @b:')
        self.open("a.tpost")
        self.assertEqual(self.references("a.tpost", "@|b"), ["a.tpost 0:18-20", "b.tpost 0:36-38"])
