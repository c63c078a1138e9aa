"""Replacing a file changes only its contents, whether a program or the command does it."""

import errno
import os
import resource
import shutil
import struct
import unittest

from harness import TPOST, TpostTest, unsanitized

ACL, DEFAULT_ACL = "system.posix_acl_access", "system.posix_acl_default"
NOBODY = 65534


def acl_that_lets_nobody_in():
    """As the kernel stores user::rw-, user:nobody:rw-, group::---, mask::rw-, other::---."""
    entries = [(0x01, 6, -1), (0x02, 6, NOBODY), (0x04, 0, -1), (0x10, 6, -1), (0x20, 0, -1)]
    return struct.pack("<I", 2) + b"".join(struct.pack("<HHi", *entry) for entry in entries)


def metadata(path):
    status = path.stat()
    attributes = {name: os.getxattr(path, name) for name in os.listxattr(path)}
    return status.st_mode, status.st_uid, status.st_gid, attributes


class Replacing:
    """The tests that both pass. `command(path)` stores text that holds "fresh" at the path."""

    def store(self, path, **options):
        return self.execute(*self.command(path), **options)

    def shell(self, path, script):
        return self.execute("bash", "-c", script, "-", *self.command(path))

    def set_attribute(self, path, name, value):
        try:
            os.setxattr(path, name, value)
        except OSError as error:
            if error.errno != errno.ENOTSUP:
                raise
            self.skipTest(f"this file system has no {name}")

    def assert_only_contents_change(self, path):
        before = metadata(path)
        self.assert_succeeded(self.store(path, umask=0o277))
        self.assertIn("fresh", path.read_text())
        self.assertEqual(metadata(path), before)

    def test_the_mode_and_owner_stay(self):
        old = self.write("old", "stale")
        if os.getuid() == 0:
            os.chown(old, NOBODY, NOBODY)
        old.chmod(self.odd_mode)
        self.assert_only_contents_change(old)

    def test_an_acl_and_attributes_stay(self):
        old = self.write("old", "stale")
        self.set_attribute(old, ACL, acl_that_lets_nobody_in())
        self.set_attribute(old, "user.origin", b"\0here")
        self.assert_only_contents_change(old)

    def test_only_a_new_file_gets_the_folders_default_acl(self):
        old = self.write("data/old", "stale")
        self.set_attribute(old.parent, DEFAULT_ACL, acl_that_lets_nobody_in())
        self.assert_only_contents_change(old)
        self.assert_succeeded(self.store("data/new"))
        self.assertEqual(os.getxattr(old.parent / "new", ACL), acl_that_lets_nobody_in())

    def test_links_are_followed_even_to_nothing(self):
        self.write("data/target", "stale")
        links = {"data/near": "target", "far": "data/near", "dangling": "data/new"}
        for name, target in links.items():
            os.symlink(target, self.folder / name)
        for link, target in (("far", "data/target"), ("dangling", "data/new")):
            self.assert_succeeded(self.store(link))
            self.assertIn("fresh", (self.folder / target).read_text())
            self.assertTrue((self.folder / link).is_symlink())

    def test_a_link_that_the_kernel_will_not_follow_is_an_error(self):
        # Each step is within the kernel's limit on links, but not the two together.
        target = self.write("target", "stale")
        os.symlink(".", self.folder / "here")
        os.symlink("here/" * 30 + "target", self.folder / "near")
        os.symlink(self.folder / ("here/" * 30 + "near"), self.folder / "far")
        result = self.store("far")
        self.assertEqual((result.status, target.read_text()), (1, "stale"))
        self.assertIn("Too many levels", result.err)

    def test_an_open_descriptor_is_written_through(self):
        os.symlink("/dev/fd/3", self.folder / "link")
        for path, number in (("/dev/stdout", 1), ("/dev/stderr", 2), ("/dev/fd/3", 3), ("link", 3),
                             ("/proc/self/fd/7", 7), ("/dev/./fd//3", 3)):
            with self.subTest(path):
                log = self.write("log", "first\n")
                self.shell(path, f'{{ "$@"; echo last >&{number}; }} {number}>> log')
                self.assertRegex(log.read_text(), r"(?s)^first\n.*fresh.*last\n$")

    def test_so_is_a_descriptor_of_another_process(self):
        log = self.write("log", "first\n")
        with log.open("a") as ours:
            self.assert_succeeded(self.store(f"/proc/{os.getpid()}/fd/{ours.fileno()}"))
            ours.write("last\n")
        self.assertRegex(log.read_text(), r"(?s)^first\n.*fresh.*last\n$")

    def test_a_descriptor_that_is_not_open_for_writing_is_an_error(self):
        kept = self.write("kept", "stale")
        for redirection in ("9< kept", "9>&-"):
            self.assertEqual(self.shell("/dev/fd/9", f'"$@" {redirection}').status, 1)
            self.assertEqual(kept.read_text(), "stale")

    def test_a_failure_leaves_the_old_file_and_nothing_else(self):
        old = self.write("data/old", "stale")
        result = self.store(
            old, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (2, 2)))
        self.assertIn("File too large", result.err)
        self.assertEqual((result.status, old.read_text(), os.listdir(old.parent)),
                         (1, "stale", ["old"]))

    @unsanitized
    @unittest.skipUnless(shutil.which("strace"), "needs strace")
    def test_the_file_and_then_the_folder_are_synced(self):
        old = self.write("data/old", "stale")
        result = self.execute("strace", "-y", "-e", "trace=fsync,/rename", *self.command(old))
        self.assertRegex(result.err, r"fsync\(.*/\.tpost-.*\nrename.*\nfsync\(\d+<.*/data>\)")


class ByAProgram(Replacing, TpostTest):
    odd_mode = 0o7751

    def command(self, path):
        return TPOST, "--interpret", "-e", '"fresh" args 0 get writefile', path


class ByTheCommand(Replacing, TpostTest):
    odd_mode = 0o604

    def command(self, path):
        return TPOST, "build", "--emit=graph", self.write("test.tpost", '"fresh" print'), "-o", path

    def test_a_private_file_stays_private_as_an_executable(self):
        old = self.write("old", "stale")
        old.chmod(0o600)
        self.assert_succeeded(self.tpost("build", self.write("test.tpost", ""), "-o", old))
        self.assertEqual(old.stat().st_mode & 0o777, 0o700)
