"""What the benchmarks of whole commands share."""
import argparse
import os
import statistics
import subprocess
import sys
import time
from pathlib import Path

PROJECT = Path(__file__).resolve().parents[2]
sys.path.append(str(PROJECT / "tests/cli"))


def parser_for(description):
    parser = argparse.ArgumentParser(description=description, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--binary", type=os.path.abspath, default=PROJECT / "build/petrilint")
    return parser


def run_once(command, processor_time=False, **options):
    """The seconds on the clock or on the processor, and the peak memory in MB."""
    start = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, **options)
    _, status, usage = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - start
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode not in (0, 1):
        sys.exit(f"{command[:4]} ended with {process.returncode}")
    return usage.ru_utime + usage.ru_stime if processor_time else seconds, usage.ru_maxrss / 1024


def medians(commands, rounds, before_round=lambda: None, **options):
    """The median seconds of each named command. They take turns, so that a busy moment slows all alike."""
    times = {name: [] for name in commands}
    for _ in range(rounds):
        before_round()
        for name, command in commands.items():
            times[name].append(run_once(command, **options)[0])
    return {name: statistics.median(seconds) for name, seconds in times.items()}


def compare(seconds, name, baseline):
    print(f"{name:34}{seconds[name] * 1000:8.1f} ms   {seconds[name] / seconds[baseline]:5.2f} times `{baseline}`"
          f" ({seconds[baseline] * 1000:.1f} ms)")
