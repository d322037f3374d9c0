"""Clocks, peak memory and Markdown tables."""

import multiprocessing
import os
import subprocess
import time


def timed(work, repeats=1):
    """The result, and the least of the times."""
    seconds = []
    for _ in range(repeats):
        start = time.perf_counter()
        result = work()
        seconds.append(time.perf_counter() - start)
    return result, min(seconds)


def _with_peak(function, arguments):
    result = function(*arguments)
    # Unlike ru_maxrss, this is not inherited from the parent.
    with open("/proc/self/status") as status:
        return result, next(int(line.split()[1]) for line in status if "VmHWM" in line) / 1024


def apart(function, *arguments):
    """The result of a call in a new process, and that process's peak memory in MB."""
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        return pool.apply(_with_peak, (function, arguments))


def process(command):
    """A command's output, seconds and peak memory in MB."""
    start = time.perf_counter()
    done = subprocess.run(["/usr/bin/time", "-f", "%M", *command], capture_output=True, text=True)
    if done.returncode:
        raise RuntimeError(done.stderr)
    return done.stdout, time.perf_counter() - start, int(done.stderr.split()[-1]) / 1024


def processor(command, refused=False):
    """A command's processor seconds and peak memory in MB. It must fail just if ``refused``."""
    timing = ["/usr/bin/time", "-f", "%U %S %M"]
    done = subprocess.run([*timing, *command], capture_output=True, text=True)
    if bool(done.returncode) != refused:
        raise RuntimeError(done.stderr)
    user, system, peak = map(float, done.stderr.split()[-3:])
    return user + system, peak / 1024


def table(title, header, rows):
    print(f"\n### {title}\n\n| {' | '.join(header)} |\n{'|---' * len(header)}|", flush=True)
    for row in rows:
        print(f"| {' | '.join(map(str, row))} |", flush=True)


def machine():
    with open("/proc/cpuinfo") as file:
        names = [line.split(":")[1].strip() for line in file if line.startswith("model name")]
    return f"{os.cpu_count()} cores ({next(iter(names), 'unknown')})"


def percent(share):
    return (
        f"{100 * share:.2f}%" if share < 0.1 else f"{100 * share:.0f}%" if share < 9 else "no route"
    )
