"""Makes a class of tests from each folder here, and a test from each case. See README.md."""

import shutil
from pathlib import Path

import harness

# These allocate too often to collect every time.
HEAVY = {"values-survive-heavy-allocation"}


def copy_folder(source, target):
    """Copies what a case might use, which the other cases and their expectations are not."""
    def is_of_a_case(name):
        return (source / name).with_suffix(".out").exists()

    shutil.copytree(source, target, ignore=lambda _, names: list(filter(is_of_a_case, names)))


def check_case(test, case, mode):
    def optional(suffix):
        path = case.with_suffix(suffix)
        return path.read_bytes() if path.exists() else b""

    folder = test.folder / mode.strip("-")
    copy_folder(case.parent, folder)
    shutil.copy(case, folder)
    result = harness.run_file(case.name, mode, stdin=optional(".in"), cwd=folder)
    error = optional(".err").decode().strip() or None
    test.assertEqual((result.status, result.error), (1 if error else 0, error), result.err)
    test.assertEqual(result.stdout, case.with_suffix(".out").read_bytes())


def make_test(case):
    def test(self):
        for mode in harness.MODES:
            with self.subTest(mode=mode):
                check_case(self, case, mode)

    return harness.heavy(test) if case.stem in HEAVY else test


def make_class(folder):
    cases = [expected.with_suffix(".tpost") for expected in sorted(folder.glob("*.out"))]
    assert cases, f"{folder} holds no case"
    tests = {"test_" + case.stem.replace("-", "_"): make_test(case) for case in cases}
    return type(folder.name, (harness.TpostTest,), tests)


globals().update({folder.name: make_class(folder)
                  for folder in Path(__file__).parent.glob("[a-z]*") if folder.is_dir()})
