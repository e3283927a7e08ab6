"""Work for a batch that dies as a crash in the geometry kernel would. Workers import it by name."""

import os

from ifccheck.cli.job import Done
from ifccheck.core.files import atomic


def work(job):
    if job.model.stem == "crash":
        with atomic(job.folder / "results.json") as temporary:
            temporary.write_bytes(b"half")
            os._exit(9)
    return Done(0, [], [])
