"""The ways to install. None touches the system, and none compiles the program again."""
import os
import re
import shutil
import subprocess
import unittest
from pathlib import Path

import yaml

from caps import IS_SANITIZED
from harness import BINARY, PROJECT, Case, net
from samples import DEAD, GOOD

BUILD = BINARY.parent

# Stands in for the compiler, and hands over the object that the build under test made from the same source.
REUSE_OBJECTS = """#!/bin/sh
for word; do [ "$last" = -o ] && object=$word; last=$word; done
made="$OBJECTS/${PWD#"$CLONE"/build}/$object"
[ -f "$made" ] && exec cp "$made" "$object"
exec "$@"
"""


@unittest.skipIf(IS_SANITIZED or b".gcda" in BINARY.read_bytes(), "it is the plain build that gets installed")
class Installed(Case):
    def use(self, prefix):
        """Puts only that petrilint on the PATH."""
        self.env["PATH"] = f"{prefix}/bin{os.pathsep}{os.environ['PATH']}"

    def assert_works(self, prefix):
        self.use(prefix)
        self.commit({"m.pnml": GOOD})
        self.write("m.pnml", DEAD)
        self.git("add", "-u")
        self.assertIn("dead-transition", self.execute("petrilint", "check", "--staged", status=1).out)
        self.execute("petrilint", "report", "--since", "HEAD", "-o", "review.html", status=1)
        self.assertRegex(self.read("review.html"), r"(?s)<style>.*<svg.*<script")
        self.execute("petrilint", "draw", "m.pnml", "-o", "m.png", status=0)
        self.assertEqual((self.folder / "m.png").read_bytes()[1:4], b"PNG")
        self.write("even.pnml", net("t: -> a*2 b*2; u: a*2 b*2 ->; v: -> c*2; w: c*2 ->"))
        # Clp proves the first, and Z3 the second.
        self.execute("petrilint", "query", "even.pnml", "always a = b", "never a = c + 1", status=0)
        for pattern in ("man/man1/petrilint.1*", "bash-completion/completions/petrilint", "zsh/*/_petrilint",
                        "fish/vendor_completions.d/petrilint.fish", "petrilint/configuration.schema.json",
                        "petrilint/report.schema.json", "doc/petrilint/docs/rules.md"):
            self.assertTrue(list((prefix / "share").glob(pattern)), pattern)

    def write_program(self, name, text):
        self.write(f"../tools/{name}", text).chmod(0o755)
        return self.home / "tools" / name

    def publish(self):
        """A repository of the source as it is now, with or without a git folder of its own."""
        origin = self.home / "origin.git"
        self.git("init", "-q", "--bare", origin)
        for command in (["add", "-A"], ["commit", "-qm", "Release"], ["tag", "v1"]):
            self.git("--git-dir", origin, "--work-tree", PROJECT, *command, cwd=PROJECT)
        return origin

    def build_as_the_action_does(self, clone):
        steps = yaml.safe_load((clone / "action.yml").read_text())["runs"]["steps"]
        self.write_program("apt-get", '#!/bin/sh\necho "$@" >>~/apt.log\n')
        self.write_program("sudo", '#!/bin/sh\nexec "$@"\n')
        # The action builds nothing where a petrilint is installed.
        script = "command() { [[ $2 != petrilint ]] && builtin command \"$@\"; }\n" + steps[0]["run"]
        self.execute("bash", "-ec", script, status=0, env={
            "PATH": f"{self.home}/tools{os.pathsep}{os.environ['PATH']}",
            "GITHUB_ACTION_PATH": str(clone), "GITHUB_PATH": str(self.home / "path"),
            "CMAKE_C_COMPILER_LAUNCHER": str(self.write_program("reuse", REUSE_OBJECTS)),
            "CLONE": str(clone), "OBJECTS": str(BUILD)})
        self.assertRegex(self.read("../apt.log"), r"install .*libgit2-dev")
        self.execute(Path(self.read("../path").strip()) / "petrilint", "--version", status=0)

    def test_from_a_clone_that_is_then_deleted(self):
        origin, clone, prefix = self.publish(), self.home / "clone", self.home / "prefix"
        self.git("clone", "-q", origin.as_uri(), clone)
        self.build_as_the_action_does(clone)
        self.execute("cmake", "--install", clone / "build", "--prefix", prefix, status=0)
        shutil.rmtree(clone)
        self.assert_works(prefix)

        self.write(".pre-commit-config.yaml", f"repos:\n- repo: {origin.as_uri()}\n  rev: v1\n  hooks:\n"
                                              "  - id: petrilint\n")
        self.git("add", ".pre-commit-config.yaml")
        self.execute("pre-commit", "install", "--install-hooks", status=0)
        shutil.rmtree(origin)
        self.assertIn("dead-transition", self.git("commit", "-m", "Worse", status=1).err)

    def test_the_program_names_no_file_of_the_checkout_but_in_assertions(self):
        named = re.findall(re.escape(bytes(PROJECT)) + rb"/[^\0]*", BINARY.read_bytes())
        self.assertEqual([path for path in named if not path.endswith((b".c", b".h"))], [])

    @unittest.skipUnless(Path("/etc/debian_version").exists(), "the package is for Debian")
    def test_from_the_package(self):
        # With make as the generator, CPack would first build again, while other tests use the program.
        self.execute("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", self.home, "-G", "DEB",
                     "-D", "CPACK_CMAKE_GENERATOR=Ninja", status=0)
        package, = self.home.glob("petrilint_*.deb")
        self.execute("dpkg-deb", "--extract", package, self.home / "root", status=0)
        self.assert_works(self.home / "root/usr")

        depends = re.findall(r"(?:^|, )([^ ,\n]+)", self.execute("dpkg-deb", "--field", package, "Depends").out)
        self.assertEqual([name for name in depends if name.endswith("-dev")], [])
        files = subprocess.check_output(["dpkg-query", "--listfiles", *depends], text=True)
        provided = {Path(line).name for line in files.splitlines()}
        # The program may try several names of one library.
        tried = set(re.findall(r"\0(lib\w+\.so[.\d]*)(?=\0)", BINARY.read_bytes().decode("latin-1")))
        libraries = {name.split(".")[0] for name in tried}
        self.assertLessEqual({"libgit2", "libgvc", "libClp", "libz3"}, libraries)
        self.assertEqual({name.split(".")[0] for name in tried & provided}, libraries)
        self.assertIn("libgvplugin_pango.so.6", provided)
