#!/usr/bin/env python3
"""Measures `lcdtwin serve` from outside: its latency, its wake-ups while idle, and 10 MB through its PTY.

Usage: bench.py PATH_TO_LCDTWIN [--wire]
--wire sends the 10 MB in real time at 1 Mbaud, which takes 100 s. Exits with 1 if a target is missed.
"""

import contextlib
import os
import random
import re
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

MEGABYTE = 1_000_000


@contextlib.contextmanager
def serving(program: str, *options: str) -> Iterator[tuple[subprocess.Popen[bytes], int]]:
    """The running bridge and its open PTY."""
    with subprocess.Popen([program, "serve", *options], stdout=subprocess.PIPE, stderr=subprocess.PIPE) as server:
        assert server.stderr
        port = os.open(server.stderr.readline().split()[-1], os.O_RDWR | os.O_NOCTTY)
        try:
            yield server, port
        finally:
            server.terminate()
            server.communicate()
            os.close(port)


def status_total(server: subprocess.Popen[bytes], field: str, files: str = "status") -> int:
    texts = (path.read_text() for path in Path(f"/proc/{server.pid}").glob(files))
    return sum(int(value) for text in texts for value in re.findall(rf"{field}:\s+(\d+)", text))


def latency(program: str, baud: int) -> bool:
    """From a byte's stop bit until another process has read the screen that shows it.

    The bridge hands a byte over at its start bit, so at low rates the figure can be negative.
    """
    delays = []
    with serving(program, "--backpack", "matrix-orbital", "--baud", str(baud), "--follow", "--json") as (server, port):
        assert server.stdout
        for count in range(500):
            time.sleep(0.005)
            stop_bit = time.perf_counter() + 10 / baud
            os.write(port, bytes([ord("a") + count % 23]))
            server.stdout.readline()
            delays.append((time.perf_counter() - stop_bit) * 1000)
    median, tail = statistics.median(delays), statistics.quantiles(delays, n=20)[-1]
    print(f"stop bit to screen at {baud} baud: median {median:.2f} ms, 95th percentile {tail:.2f} ms (target: 2 ms)")
    return median < 2


def idle(program: str) -> bool:
    with serving(program) as (server, port):
        os.write(port, b"Hello")
        time.sleep(1)
        before = status_total(server, "ctxt_switches", "task/*/status")
        time.sleep(5)
        wake_ups = status_total(server, "ctxt_switches", "task/*/status") - before
    print(f"wake-ups in 5 s of idling: {wake_ups} (target: 0)")
    return wake_ups == 0


def bytes_sent_by(script: Path) -> bytes:
    """Enough of the script language for bytes that are not printable."""
    sent = bytearray()
    with script.open() as lines:
        for line in lines:
            if line.startswith("send "):
                for byte, repeats in re.findall(r" (\w\w)(?:\*(\d+))?", line):
                    sent += bytes.fromhex(byte) * int(repeats or 1)
    return bytes(sent)


def flood(program: str, pace: str) -> bool:
    payload = bytes(random.Random(1).choices(range(0xA0, 0xFC), k=10 * MEGABYTE))
    peaks = []
    with tempfile.TemporaryDirectory() as folder:
        script = Path(folder, "flood.lcd")
        options = ["--backpack", "openlcd", "--baud", "1000000", "--pace", pace, "--record", str(script)]
        start = time.perf_counter()
        with serving(program, *options) as (server, port), open(port, "wb", closefd=False) as writer:
            for offset in range(0, len(payload), MEGABYTE):
                writer.write(payload[offset : offset + MEGABYTE])
                writer.flush()
                peaks.append(status_total(server, "VmHWM") / 1000)
        seconds = time.perf_counter() - start
        intact = bytes_sent_by(script) == payload
    print(f"10 MB at the {pace} pace: {seconds:.1f} s, {'every byte delivered' if intact else 'BYTES LOST'}")
    print(f"peak memory: {peaks[2]:.1f} MB after 3 MB, {peaks[-1]:.1f} MB after 10 MB (target: flat)")
    return intact and peaks[-1] - peaks[2] < 2


def main(program: str, *flags: str) -> int:
    pace = "wire" if "--wire" in flags else "patient"
    met = [latency(program, 9600), latency(program, 115200), idle(program), flood(program, pace)]
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]) if len(sys.argv) > 1 else __doc__)
