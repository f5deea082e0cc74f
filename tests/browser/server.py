"""The real command, serving on loopback."""

import os
import re
import socket
import subprocess
import sys
import tempfile
import time
from pathlib import Path


class Server:
    def __init__(
        self, home, *arguments, command=(sys.executable, "-m", "planner"), cwd=None, env=None
    ):
        self.home = Path(home)
        with socket.socket() as probe:
            probe.bind(("127.0.0.1", 0))
            self.port = probe.getsockname()[1]
        self.url = f"http://127.0.0.1:{self.port}"
        self._command = [*command, *map(str, arguments), "--port", str(self.port), "--no-browser"]
        self._command += ["--today", "2027-01-11"]  # or the tests' leases would run out one day
        self._cwd, self._env = cwd, env or {}
        self._log = tempfile.NamedTemporaryFile()  # noqa: SIM115
        self.start()

    def start(self):
        starts = self.output.count("Ctrl+C")
        self.process = subprocess.Popen(
            self._command,
            cwd=self._cwd,
            env=os.environ | self._env | {"HOUSING_PLANNER_HOME": str(self.home)},
            stdout=self._log,
            stderr=subprocess.STDOUT,
        )
        deadline = time.monotonic() + 120
        while self.output.count("Ctrl+C") == starts:
            assert self.process.poll() is None, self.output
            assert time.monotonic() < deadline, self.output
            time.sleep(0.05)

    def restart_without(self, argument):
        self._command.remove(str(argument))
        self.start()

    def restart_on(self, day):
        self.kill()
        self._command[-1] = day
        self.start()

    def kill(self):
        self.process.kill()
        self.process.wait()

    @property
    def output(self):
        # The server shares the open file's position, so a seek would make it overwrite its lines.
        return Path(self._log.name).read_text(encoding="utf-8")

    @property
    def passcode(self):
        return re.findall(r"Passcode: (\S+)", self.output)[-1]

    @property
    def host_link(self):
        return re.findall(r"^Host: (\S+)$", self.output, re.M)[-1]

    @property
    def join_link(self):
        return re.findall(r"^Join: (\S+)$", self.output, re.M)[-1]

    @property
    def colleague_links(self):
        return dict(re.findall(r"^(.+): (\S+/colleague/\S+)$", self.output, re.M))

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.kill()
        self._log.close()
