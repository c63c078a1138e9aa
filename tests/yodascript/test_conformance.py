"""The cases in conformance/, in every mode. Those in original/ print what the original does."""

from pathlib import Path

import languages

globals().update(languages.conformance_classes(Path(__file__).parent / "conformance", ".ys",
                                               heavy=["deep-recursion"]))
