"""Plumbing that knows nothing of matrices: errors, time limits, safe text and files, bitsets."""

import sys

# Free-threaded Python finds the extensions that an ordinary one has built in a clone, and would
# crash on them. With None here, importing one fails, and its plain twin does the work.
if "free-threading" in sys.version:
    sys.modules.update(dict.fromkeys(["binetkit.support._bitset", "binetkit.network._compiled"]))  # type: ignore[arg-type]
