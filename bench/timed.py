"""Runs a command, and writes to a file its seconds by the clock and on the processors, and its peak megabytes.

Usage: timed.py FILE PROGRAM [ARGUMENT...]
"""
import json
import os
import sys
import time
from pathlib import Path

start = time.perf_counter()
_, status, usage = os.wait4(os.posix_spawn(sys.argv[2], sys.argv[2:], os.environ), 0)
figures = [time.perf_counter() - start, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024]
Path(sys.argv[1]).write_text(json.dumps(figures), encoding="utf-8")
sys.exit(1 if status else 0)
