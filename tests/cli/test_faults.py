"""Memory that runs out, a full disk, a closed pipe and Ctrl-C: a message, a status, and nothing left behind."""
import os
import random
import re
import resource
import signal
import subprocess
import time
import unittest
from pathlib import Path

from caps import IS_SANITIZED, MEBIBYTE, limited
from harness import BINARY, HANG_SECONDS, Case, net
from samples import DEAD, GOOD, LONGER, NEEDS_SOLVERS, ring

WRITERS = [
    ["check", "-o", "out.txt"],
    ["check", "--also", "sarif=out.txt"],
    ["check", "--write-baseline", "--baseline", "out.txt"],
    ["info", "m.pnml", "-o", "out.txt"],
    ["query", "m.pnml", "safe", "-o", "out.txt"],
    ["diff", "m.pnml", "other.pnml", "-o", "out.txt"],
    ["report", "-o", "out.html"],
    ["report", "-o", "out.md"],
    ["draw", "m.pnml", "-o", "out.dot"],
    ["draw", "m.pnml", "-o", "out.svg"],
    ["draw", "m.pnml", "-o", "out.png"],
    ["convert", "m.pnml", "-o", "out.pnml"],
    ["synthesize", "order.scenarios", "-o", "out.pnml"],
]
PRINTERS = [
    ["check"], ["check", "--format", "json"], ["info", "m.pnml"], ["query", "m.pnml", "safe"],
    ["diff", "m.pnml", "other.pnml"], ["textconv", "m.pnml"], ["report"], ["draw", "m.pnml", "--format", "dot"],
    ["convert", "m.pnml"], ["synthesize", "order.scenarios", "-o", "new.pnml"], ["rules"],
    ["explain", "deadlock"], ["init"], ["--help"], ["--version"],
]


def wait_until(condition):
    """Returns the first true value."""
    deadline = time.monotonic() + HANG_SECONDS
    while not (value := condition()):
        if time.monotonic() > deadline:
            raise TimeoutError(condition)
        time.sleep(0.002)
    return value


def status_fields(process_id):
    """The state, the parent and so on; none for a process that is gone."""
    try:
        return Path(f"/proc/{process_id}/stat").read_text().rpartition(")")[2].split()
    except OSError:
        return []


def children_of(parent):
    return [entry.name for entry in Path("/proc").glob("[0-9]*") if status_fields(entry.name)[1:2] == [str(parent)]]


class FaultCase(Case):
    def setUp(self):
        super().setUp()
        self.commit({"m.pnml": DEAD, "other.pnml": LONGER, "order.scenarios": "allows order; (pack || bill); ship\n"})

    def files(self):
        return {file: file.read_bytes() for file in self.folder.rglob("*") if file.is_file()}

    def assert_no_temporary_file(self):
        self.assertEqual(list(self.home.rglob(".petrilint-part-*")), [])

    def start(self, *arguments, env=None, **options):
        options = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE} | options
        process = subprocess.Popen([BINARY, *arguments], cwd=self.folder, env=self.env | (env or {}),
                                   stderr=subprocess.PIPE, **options)
        self.addCleanup(process.kill)
        return process

    def end_of(self, process):
        errors = process.communicate(timeout=HANG_SECONDS)[1]
        return process.returncode, errors.decode()


@unittest.skipIf(IS_SANITIZED, "a sanitizer cannot start under a limit on the address space")
class Memory(FaultCase):
    maxDiff = 400
    STEP = 1.25

    def sweep(self, *arguments, output=None):
        """Under each limit, the command says that memory ran out or does just what it does without one."""
        def outcome(**options):
            run = self.execute(BINARY, *arguments, **options)
            # Without room for its font library, Graphviz estimates the size of words.
            return run, output and re.sub(r"-?[0-9.]+", "0", self.read(output))

        whole = outcome()
        refusals, successes, limit = 0, 0, 8 * MEBIBYTE
        while successes < 3:
            if output:
                self.write(output, "old")
            run, written = outcome(preexec_fn=limited(resource.RLIMIT_AS, limit))
            if "petrilint: out of memory" in run.err:
                self.assertEqual((run.status, run.out, written), (2, "", output and "old"), limit)
                self.assertEqual(run.err.count("petrilint:"), 1)
                refusals += 1
            else:
                self.assertEqual((run, written), whole, limit)
                successes += 1
            limit = int(limit * self.STEP)
        self.assertGreater(refusals, 0)
        self.assert_no_temporary_file()

    def test_in_the_solvers(self):
        self.write("m.pnml", NEEDS_SOLVERS)
        self.assertIn("integer-equation", self.petrilint("query", "m.pnml", "never q = 1", status=0).out)
        self.sweep("query", "m.pnml", "never q = 1")
        # With a timeout, Z3 starts a thread.
        self.sweep("query", "m.pnml", "never q = 1", "--timeout", HANG_SECONDS)

    def test_in_graphviz(self):
        self.sweep("draw", "m.pnml", "-o", "out.svg", output="out.svg")
        self.sweep("report", "-o", "../out.html", output="../out.html")

    def test_in_git(self):
        self.git("gc", "-q")
        self.write("other.pnml", DEAD)
        self.git("add", "-A")
        self.sweep("check", "--staged", "--no-cache")
        # libgit2 leaves a split index to the `git` program.
        self.git("update-index", "--split-index")
        self.sweep("check", "--staged", "--no-cache")

    def test_in_the_parsers(self):
        self.write("m.pnml", GOOD.replace("<page ", f'<page note="{"x" * 4 * MEBIBYTE}" '))
        self.sweep("info", "m.pnml")
        self.write("m.pnml", GOOD)
        self.write(".petrilint.json", '{"exclude": [' + '"a", ' * 100000 + '"b"]}')
        self.sweep("info", "m.pnml")

    def test_in_several_threads(self):
        for i in range(4):
            self.write(f"{i}.pnml", ring(2000))
        self.sweep("check", "--jobs", "4", "--no-cache", "--select", "isolated-node")


class Disk(FaultCase):
    def test_a_failed_write_leaves_the_old_file(self):
        for command in WRITERS:
            with self.subTest(command=command):
                name = command[-1].rpartition("=")[2]
                old = self.write(name, "old")
                self.write(".gitignore", "out.*\n")
                before = self.files()
                run = self.petrilint(*command, status=2, preexec_fn=limited(resource.RLIMIT_FSIZE, 8))
                self.assertIn(f"cannot write `{name}`: File too large", run.err)
                self.assertEqual(self.files(), before)
                old.unlink()
                old.symlink_to("/dev/full")
                self.assertIn(f"cannot write `{name}`: No space left", self.petrilint(*command, status=2).err)
                old.unlink()
        self.assert_no_temporary_file()

    def test_a_missing_folder(self):
        self.assertIn("cannot write `no/folder.json`", self.petrilint("-o", "no/folder.json", status=2).err)

    def test_init_changes_nothing(self):
        self.write(".gitattributes", "*.png binary\n")
        for options in ([], ["--hook"], ["--attributes"], ["--github"], ["--gitlab"], ["--expect", "m.pnml"]):
            with self.subTest(options=options):
                before = self.files()
                run = self.petrilint("init", *options, status=2, preexec_fn=limited(resource.RLIMIT_FSIZE, 8))
                self.assertRegex(run.err, "cannot write `.*`: File too large")
                self.assertEqual(self.files(), before)
                self.write(".petrilint.json", "{}")

    def test_a_cache_that_cannot_be_written_changes_no_result(self):
        without_room = self.petrilint(preexec_fn=limited(resource.RLIMIT_FSIZE, 8))
        self.assertEqual([file for file in (self.home / ".cache").rglob("*") if file.suffix == ".review"], [])
        self.assertEqual(without_room, self.petrilint(status=1))
        self.assert_no_temporary_file()


class Output(FaultCase):
    def assert_each_printer_says(self, reason, **options):
        for command in PRINTERS:
            with self.subTest(command=command):
                self.assertEqual(self.end_of(self.start(*command, **options)),
                                 (2, f"petrilint: cannot write the output: {reason}\n"))

    def test_on_a_full_disk(self):
        with open("/dev/full", "wb") as full:
            self.assert_each_printer_says("No space left on device", stdout=full)

    def test_to_a_closed_pipe(self):
        reader, writer = os.pipe()
        os.close(reader)
        self.addCleanup(os.close, writer)
        self.assert_each_printer_says("its reader has closed the pipe", stdout=writer)

    def test_to_a_pipe_that_does_not_block(self):
        self.write("m.pnml", ring(2000))
        reader, writer = os.pipe()
        os.set_blocking(writer, False)
        process = self.start("convert", "m.pnml", stdout=writer)
        os.close(writer)
        with open(reader, "rb", buffering=0) as pipe:
            received = b"".join(iter(lambda: pipe.read(64), b""))
        self.assertEqual(self.end_of(process), (0, ""))
        self.assertEqual(received.decode(), self.petrilint("convert", "m.pnml").out)


class Interruption(FaultCase):
    def start_waiting_for_model(self, **options):
        """Returns once the program has opened the model, which is a pipe."""
        os.mkfifo(self.folder / "pipe.pnml")
        process = self.start("info", "pipe.pnml", "-o", "out.txt", **options)
        pipe = open(self.folder / "pipe.pnml", "w")
        self.addCleanup(pipe.close)
        (self.folder / "pipe.pnml").unlink()
        return process, pipe

    def test_each_signal_is_named_and_passed_on(self):
        self.write("out.txt", "old")
        for number, words in [(signal.SIGINT, "interrupted"), (signal.SIGTERM, "terminated"),
                              (signal.SIGHUP, "terminated by a hang-up"), (signal.SIGXCPU, "out of processor time")]:
            process, _ = self.start_waiting_for_model(preexec_fn=lambda: signal.signal(number, signal.SIG_DFL))
            process.send_signal(number)
            self.assertEqual(self.end_of(process), (-number, f"petrilint: {words}\n"))
            self.assertEqual(self.read("out.txt"), "old")

    def test_an_ignored_signal_stays_ignored(self):
        process, pipe = self.start_waiting_for_model(preexec_fn=lambda: signal.signal(signal.SIGHUP, signal.SIG_IGN))
        process.send_signal(signal.SIGHUP)
        pipe.write(GOOD)
        pipe.close()
        self.assertEqual(self.end_of(process), (0, ""))

    def test_while_the_cache_is_written(self):
        for i in range(300):
            self.write(f"{i}.pnml", ring(2, f"n{i}"))
        for attempt in range(15):
            cache = self.home / f"cache{attempt}"
            process = self.start("check", "--jobs", "4", "--cache-dir", cache)
            wait_until(lambda: (cache / "CACHEDIR.TAG").exists() or process.poll() is not None)
            process.terminate()
            self.end_of(process)
        self.assert_no_temporary_file()
        self.assertEqual(self.check("--cache-dir", cache), self.check("--no-cache"))

    def assert_takes_its_child_along(self, process):
        child = wait_until(lambda: children_of(process.pid))[0]
        process.terminate()
        self.assertEqual(self.end_of(process), (-signal.SIGTERM, "petrilint: terminated\n"))
        wait_until(lambda: status_fields(child)[:1] in ([], ["Z"]))

    def test_git_is_not_left_running(self):
        self.write("../slow/git", f"#!/bin/sh\nexec sleep {2 * HANG_SECONDS}\n").chmod(0o755)
        path = f"{self.home / 'slow'}{os.pathsep}{self.env['PATH']}"
        self.assert_takes_its_child_along(self.start("check", "--since", "nowhere", env={"PATH": path}))

    def test_graphviz_is_not_left_running(self):
        dice = random.Random(1)
        self.write("m.pnml", net(";".join(
            f"t{i}: p{dice.randrange(70)} p{dice.randrange(70)} -> p{dice.randrange(70)} p{dice.randrange(70)}"
            for i in range(90))))
        self.assert_takes_its_child_along(self.start("draw", "m.pnml", "-o", "out.svg"))
        self.assertFalse((self.folder / "out.svg").exists())
