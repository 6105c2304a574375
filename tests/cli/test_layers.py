"""Includes follow the order of layers, and the check of that notices when they do not."""
import sys

from harness import PROJECT, Case


class Layers(Case):
    def faults(self, root, status):
        return self.execute(sys.executable, "-B", PROJECT / ".ci/layers.py", root, status=status).err

    def test_the_project_keeps_them(self):
        self.faults(PROJECT, status=0)

    def test_each_way_to_break_them_is_found(self):
        for header in ("src/base/text.h", "src/cli/command.h", "src/analysis/core/task.h", "rules/rule.h",
                       "tests/support/sketch.h"):
            self.write(header, "")
        self.write("src/analysis/facts.c", '#include "base/text.h"\n#include "core/task.h"\n#include <stdio.h>\n')
        self.faults(self.folder, status=0)
        for source, include, reason in [
                ("src/model/net.c", '#include "cli/command.h"', "src/cli comes after it"),
                ("src/model/deep/net.h", '#include "../../cli/command.h"', "src/cli comes after it"),
                ("src/model/net.c", '#include "base/../cli/command.h"', "src/cli comes after it"),
                ("src/review/table.def", "  # include <rules/rule.h>", "rules comes after it"),
                ("rules/deadlock.c", '#include "analysis/core/task.h"', "private"),
                ("src/cli/main.c", '#include "tests/support/sketch.h"', "in no layer"),
                ("src/extra/new.c", "", "in no layer")]:
            with self.subTest(source=source, include=include):
                file = self.write(source, f"{include}\n")
                self.assertRegex(self.faults(self.folder, status=1), f"^{source}:1: .*{reason}.*\n$")
                file.unlink()
